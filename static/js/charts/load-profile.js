// What a vehicle has aboard along its route, against its capacity. Each load dimension has a plot of its own.

import { number } from "../numbers.js";
import { loadName } from "../plan/loads.js";
import { goodsText, stepName } from "../plan/step-text.js";
import { stepsOf } from "../plan/steps.js";
import { capitalised } from "../text.js";
import { axis, chart, escapedName, tickedAxis } from "./chart.js";

const MARGIN = { l: 14, r: 18, t: 4, b: 28 };
const PLOT_PX = 96;
const TITLE_SHARE = 0.2;
const TICK_ROOM_PX = 26;

/** The dimensions in which the route carries anything. */
const dimensionsOf = (route) => [...route.load.keys()].filter((at) => route.load[at] > 0);

/** `show(route)` draws it and sets the height of the element's parent, or hides that if the load only falls. */
export function loadProfile(element, drawing) {
  function figure(route, colours, { width }) {
    const steps = stepsOf(route).filter(({ kind }) => kind !== "break");
    const dimensions = dimensionsOf(route);
    const colour = colours.route(route.key);
    const yaxis = (rank) => (rank ? rank + 1 : "");
    const top = (rank) => 1 - (rank + TITLE_SHARE) / dimensions.length;
    const describe = (step, at) => [`<b>${stepName(drawing, step, escapedName)}</b>`, goodsText(drawing, step, escapedName), `Aboard ${number(step.load[at])}`].filter(Boolean).join("<br>");
    const traces = dimensions.flatMap((at, rank) => {
      const [limit, on] = [route.capacity[at], { mode: "lines", yaxis: `y${yaxis(rank)}` }];
      const loads = steps.map(({ load }) => load[at]);
      return [
        { ...on, name: "load", x: [...steps.keys()], y: loads, line: { shape: "hv", color: colour, width: 2 }, fill: "tozeroy", fillcolor: `${colour}26`, hoverinfo: "text", hovertext: steps.map((step) => describe(step, at)) },
        ...(limit === null ? [] : [{ ...on, name: "capacity", x: [0, steps.length - 1], y: [limit, limit], line: { color: colours.quiet, width: 1, dash: "4px,3px" }, hoverinfo: "skip" }]),
      ];
    });
    const every = Math.ceil((steps.length * TICK_ROOM_PX) / Math.max(width - 80, 100));
    const tickvals = [...steps.keys()].filter((index) => steps[index].kind !== "stop" || (steps[index].at + 1) % every === 0);
    const plots = dimensions.map((at, rank) => {
      const most = Math.max(route.load[at], route.capacity[at] ?? 0);
      return [`yaxis${yaxis(rank)}`, axis(colours, { domain: [1 - (rank + 1) / dimensions.length, top(rank)], range: [0, 1.06 * most], nticks: 4, fixedrange: true, ticklabelstandoff: 6 })];
    });
    const titles = dimensions.map((at, rank) => {
      const limit = route.capacity[at] === null ? "" : `, with the capacity of ${number(route.capacity[at])} dashed`;
      const text = `${escapedName(capitalised(loadName(drawing, at)))} aboard${limit}`;
      return { text, xref: "paper", yref: "paper", x: 0, y: top(rank), xanchor: "left", yanchor: "bottom", showarrow: false };
    });
    const ticktext = tickvals.map((index) => (steps[index].kind === "stop" ? String(steps[index].at + 1) : "■"));
    const xaxis = tickedAxis(colours, { tickvals, ticktext, tickangle: 0, fixedrange: true, anchor: `y${yaxis(dimensions.length - 1)}` });
    return { traces, layout: { margin: MARGIN, dragmode: false, hovermode: "x", xaxis, annotations: titles, ...Object.fromEntries(plots) } };
  }

  const drawn = chart(element, figure);
  return {
    show(route) {
      const plots = route?.day && (drawing.collected || route.reloads.length) ? dimensionsOf(route).length : 0;
      element.parentElement.hidden = !plots;
      element.parentElement.style.height = `${plots * PLOT_PX + MARGIN.t + MARGIN.b}px`;
      drawn.show(plots ? route : null);
    },
  };
}
