// The front: a point for each plan, from the cheapest at the top left to the fairest at the bottom right.

import { counted } from "../numbers.js";
import { axis, chart, tickedAxis } from "./chart.js";

const LANDMARKS = {
  cheapest: { label: "Cheapest", symbol: "square", size: 9, yshift: 9 },
  knee: { label: "Best compromise", symbol: "diamond", size: 10, yshift: 12 },
  fairest: { label: "Fairest", symbol: "triangle-up", size: 11, yshift: 0 },
};
const CROWDED = 60;
// The lower bound (`floor`) is drawn only within this many heights of the front. Farther down, it would flatten the front.
const FLOOR_REACH = 1;

function framed(values, below, above) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const span = high - low || high / 10 || 1;
  return [low - below * span, high + above * span];
}

/** `show({front, landmarks, floor, chosen})` draws it. `onPick` is called with the number of the plan nearest to a click. */
export function frontChart(element, { measure, balance, scales: [across, up], tradeOff, onPick }) {
  const at = (plans) => ({ x: plans.map((plan) => plan.value / across.per), y: plans.map((plan) => plan.balance / up.per), cliponaxis: false });
  const describe = (plan, rank, [cheapest]) =>
    [
      `<b>${measure} ${across.text(plan.value)}</b>, ${counted(plan.vehicles, "vehicle")}`,
      `<b>${balance.name} ${up.text(plan.balance)}</b>`,
      ...(rank ? tradeOff(plan, cheapest).split(", ") : ["The cheapest plan"]),
    ].join("<br>");

  function figure({ front, landmarks, floor, chosen }, colours) {
    const balances = front.map((plan) => plan.balance);
    const width = framed(at(front).x, 0.06, 0.22);
    const height = balances[0] - balances.at(-1) || balances[0] / 5;
    const floored = floor && balances.at(-1) - floor <= FLOOR_REACH * height;
    const marked = Object.entries(landmarks).map(([name, number]) => ({ ...LANDMARKS[name], plan: front.find((plan) => plan.number === number) }));
    const each = (name) => marked.map((mark) => mark[name]);
    const traces = [
      {
        ...at(front),
        mode: "lines+markers",
        line: { shape: "hv", color: colours.edge, width: 1 },
        marker: { color: colours.accent, size: front.length > CROWDED ? 4.5 : 6.5 },
        customdata: front.map((plan) => plan.number),
        hovertext: front.map(describe),
        hoverinfo: "text",
      },
      {
        x: floored ? width : [],
        y: [floor / up.per, floor / up.per],
        mode: "lines+text",
        text: [" Lower bound", ""],
        textposition: "top right",
        line: { color: colours.quiet, width: 1, dash: "4px,3px" },
        hoverinfo: "skip",
      },
      {
        ...at(front.filter((plan) => plan.number === chosen?.number)),
        mode: "markers",
        marker: { symbol: "circle-open", size: 19, color: colours.accent, line: { width: 2 } },
        hoverinfo: "skip",
      },
      {
        ...at(each("plan")),
        mode: "markers",
        marker: { symbol: each("symbol"), size: each("size"), color: colours.text, opacity: 1, line: { color: colours.panel, width: 1 } },
        hoverinfo: "skip",
      },
    ];
    const label = ({ plan, label, yshift }) => ({
      x: plan.value / across.per,
      y: plan.balance / up.per,
      text: label,
      showarrow: false,
      font: { color: colours.text },
      xanchor: "left",
      xshift: 10,
      yshift,
    });
    const titled = (text) => ({ title: { text, standoff: 8, font: { size: 11 } }, fixedrange: true });
    return {
      traces,
      layout: {
        margin: { l: 14, r: 18, t: 8, b: 40 },
        hoverdistance: -1,
        annotations: marked.map(label),
        xaxis: tickedAxis(colours, { ...titled(measure), range: width, ticksuffix: across.suffix, nticks: 6 }),
        yaxis: axis(colours, { ...titled(balance.name), range: framed(floored ? [...balances, floor] : balances, 0.08, 0.08).map((value) => value / up.per), ticksuffix: up.suffix, nticks: 5, ticklabelstandoff: 6 }),
      },
    };
  }

  return chart(element, figure, { config: { doubleClick: false }, events: { plotly_click: ({ points }) => onPick(points[0].customdata) } });
}
