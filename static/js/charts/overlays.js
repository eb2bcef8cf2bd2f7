// Several runs on one chart. Each has a colour, and a symbol too, so that colour is not the only signal.

import { searchTime } from "../numbers.js";
import { axis, chart, escaped, escapedName, tickedAxis, toggleButton, touchScreen } from "./chart.js";
import { settled, valuesShown } from "./curve.js";

const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "x", "cross", "triangle-down", "star", "pentagon", "hexagram", "hourglass", "bowtie"];

const traceOf = ({ key, label }, colours, size) => ({
  name: escaped(label),
  mode: "lines+markers",
  line: { shape: "hv", color: colours.route(key), width: 1.6 },
  marker: { symbol: SYMBOLS[key], color: colours.route(key), size, opacity: 1, line: { width: 0 } },
  hoverinfo: "text",
});

const frame = (bottom) => ({
  margin: { l: 14, r: 18, t: 6, b: bottom },
  dragmode: touchScreen ? false : "zoom",
  showlegend: true,
  legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
});

/** `show(entries)` draws the plans in each run's history that serve every stop. A line ends where its run does. */
export function overlaidCurves(element, { measure, scale, toggle }) {
  const showsAll = toggleButton(toggle, () => drawn.redraw());

  function figure(entries, colours) {
    const framed = [];
    const traces = entries.map((entry) => {
      const { run } = entry.state;
      const plans = run.history.filter((plan) => !plan.unserved).map((plan) => ({ seconds: plan.seconds, value: entry.getValue(plan) }));
      framed.push(...(showsAll() ? plans : [...plans.slice(-1), ...(plans.length > 4 ? settled(run, plans) : [])]));
      const held = plans.length ? [...plans, { ...plans.at(-1), seconds: run.seconds }] : [];
      return {
        ...traceOf(entry, colours, held.map((_, at) => (at === plans.length ? 9 : 0))),
        x: held.map((plan) => plan.seconds),
        y: held.map((plan) => plan.value / scale.per),
        hovertext: held.map((plan) => `<b>${escaped(entry.label)}</b><br>${escapedName(measure)} ${scale.text(plan.value)} at ${searchTime(plan.seconds)}`),
      };
    });
    const end = Math.max(0, ...entries.map(({ state }) => state.run.seconds)) || 1;
    const range = framed.length ? valuesShown(framed, []).map((value) => value / scale.per) : [0, 1];
    return {
      traces,
      layout: {
        ...frame(28),
        uirevision: String(showsAll()),
        xaxis: tickedAxis(colours, { range: [-0.02 * end, 1.02 * end], ticksuffix: " s" }),
        yaxis: axis(colours, { range, nticks: 6, ticksuffix: scale.suffix, showticklabels: framed.length > 0, ticklabelstandoff: 6 }),
      },
    };
  }

  const drawn = chart(element, figure, { config: { doubleClick: false } });
  return drawn;
}

/** `show([{entry, front, chosen}])` draws them. `onPick` is called with the index of a front and the number of a plan. */
export function overlaidFronts(element, { measure, balance, scales: [cost, fairness], onPick }) {
  const at = (plans) => ({ x: plans.map((plan) => plan.value / cost.per), y: plans.map((plan) => plan.balance / fairness.per) });
  const titled = (text, { suffix }, plans) => ({ title: { text, standoff: 8, font: { size: 11 } }, ticksuffix: suffix, visible: plans.length > 0 });

  function figure(fronts, colours) {
    const traces = fronts.map(({ entry, front }) => ({
      ...traceOf(entry, colours, 6),
      ...at(front),
      customdata: front.map((plan) => plan.number),
      hovertext: front.map((plan) => `<b>${escaped(entry.label)}</b><br>${measure} ${cost.text(plan.value)}<br>${balance.name} ${fairness.text(plan.balance)}`),
    }));
    const chosen = fronts.map((each) => each.chosen).filter((plan) => plan?.balance != null);
    const rings = { ...at(chosen), mode: "markers", marker: { symbol: "circle-open", size: 17, color: colours.text }, hoverinfo: "skip", showlegend: false };
    return {
      traces: [...traces, rings],
      layout: {
        ...frame(40),
        uirevision: "kept",
        xaxis: tickedAxis(colours, titled(measure, cost, chosen)),
        yaxis: axis(colours, { ...titled(balance.name, fairness, chosen), nticks: 6, ticklabelstandoff: 6 }),
      },
    };
  }

  const events = { plotly_click: ({ points: [point] }) => onPick(point.curveNumber, point.customdata) };
  return chart(element, figure, { config: { doubleClick: "autosize" }, events });
}
