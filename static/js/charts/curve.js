// The convergence curve: the best plan's value as the search went on.

import { counted, searchTime } from "../numbers.js";
import { axis, chart, escapedName, tickedAxis, toggleButton, touchScreen } from "./chart.js";

// Plans from this first share of the search may lie above the chart.
const SETTLED = 0.05;
const FEWEST_FRAMED = 4;
const SHORTEST_AXIS_SECONDS = 20;

/** The whole budget, unless that would squeeze what has happened so far into a corner. */
function timeShown({ active, seconds, secondsLeft }) {
  if (!active) return seconds || 1;
  const doublings = Math.ceil(Math.log2(Math.max(1, seconds / SHORTEST_AXIS_SECONDS)));
  return Math.min(seconds + (secondsLeft ?? Infinity), SHORTEST_AXIS_SECONDS * 2 ** doublings);
}

/** The first plans are so poor that a frame around them would flatten all later progress. */
export function settled(run, plans) {
  const later = plans.slice(1).filter((plan) => plan.seconds > SETTLED * run.seconds);
  return later.length > FEWEST_FRAMED ? later : plans.slice(-FEWEST_FRAMED);
}

export function valuesShown(plans, others) {
  const values = [...plans.map((plan) => plan.value), ...others];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const span = high - low || Math.abs(high) / 50 || 1;
  return [low - 0.14 * span, high + 0.14 * span];
}

const describePlan = (measure, scale) => (plan) =>
  [
    `<b>${escapedName(measure)} ${scale.text(plan.value)}</b>`,
    `${counted(plan.vehicles, "vehicle")}, at ${searchTime(plan.seconds)}`,
    ...(plan.unserved ? [`${counted(plan.unserved, "stop")} not served`] : []),
  ].join("<br>");

/**
 * `show({run, marked})` draws it, with a dot on the marked plan. `onPick` is called with the number of a plan that is clicked.
 * The `toggle` button switches between the later search and all of it, and undoes any zoom.
 * `scale` comes from `scaleOf`. For values other than plans', `describe` gives the hover text.
 */
export function curve(element, { measure, scale, figure: followed, reference, toggle, onPick, describe = describePlan(measure, scale) }) {
  const { per, suffix } = scale;
  const showsAll = toggleButton(toggle, () => drawn.redraw());

  function steps(plans, until, line) {
    const held = plans.length ? [...plans, plans.at(-1)] : [];
    return {
      mode: "lines",
      x: held.map((plan, index) => (index < plans.length ? plan.seconds : until)),
      y: held.map((plan) => plan.value / per),
      customdata: held.map((plan) => plan.number),
      hovertext: held.map(describe),
      hoverinfo: "text",
      line: { shape: "hv", ...line },
    };
  }

  function figure({ run, marked }, colours) {
    const full = run.history.filter((plan) => !plan.unserved);
    const partial = run.history.filter((plan) => plan.unserved);
    const end = timeShown(run);
    const framed = marked ? [marked.value] : [];
    const traces = [
      steps(partial, full[0]?.seconds ?? run.seconds, { color: colours.faint, width: 1.5, dash: "dot" }),
      steps(full, run.seconds, { color: colours.accent, width: 2 }),
    ];
    if (marked) {
      const marker = { size: 9, color: colours.accent, line: { color: colours.panel, width: 2 } };
      traces.push({ mode: "markers", x: [marked.seconds], y: [marked.value / per], marker, hoverinfo: "skip", cliponaxis: false });
    }
    // The best known distance has no place on a curve of cost.
    if (reference && marked && ["value", followed].includes(reference.figure)) {
      // An uploaded plan may be so much worse that a frame around it would flatten the search.
      if (showsAll() || !reference.plan || reference.value < marked.value) framed.push(reference.value);
      traces.unshift({
        mode: "lines+text",
        x: [0, end * 0.01, end],
        y: Array(3).fill(reference.value / per),
        text: ["", escapedName(reference.label), ""],
        textposition: "top right",
        line: { color: colours.quiet, width: 1, dash: "4px,3px" },
        hoverinfo: "skip",
      });
    }
    return {
      traces,
      layout: {
        margin: { l: 14, r: 18, t: 6, b: 28 },
        uirevision: String(showsAll()),
        dragmode: touchScreen ? false : "zoom",
        hovermode: "x",
        xaxis: tickedAxis(colours, { range: [0, end], ticksuffix: " s" }),
        yaxis: axis(colours, {
          range: marked ? valuesShown(showsAll() ? run.history : settled(run, full.length ? full : partial), framed).map((value) => value / per) : [0, 1],
          nticks: 5,
          ticksuffix: suffix,
          showticklabels: Boolean(marked),
          ticklabelstandoff: 6,
        }),
      },
    };
  }

  const drawn = chart(element, figure, {
    // A double click would go back to the frame of the first drawing, before there was a plan.
    config: { doubleClick: false },
    events: { plotly_click: ({ points }) => onPick?.(points[0].customdata) },
  });
  // Unless it marks another plan, a curve is drawn once a second, which leaves the time to the map.
  let shown = null;
  return {
    show(view) {
      const { run, marked } = view;
      const now = [run.state, Math.floor(run.seconds), Boolean(marked), marked?.number].join();
      if (now !== shown) drawn.show(view);
      shown = now;
    },
  };
}
