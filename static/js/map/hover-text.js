// What a map says of the depot or stop under the pointer.

import { escaped, plain } from "../charts/chart.js";
import { namesIsolated, shortened } from "../names.js";
import { moment, number } from "../numbers.js";

const LONGEST_DETAIL = 52;
const LINE = /\S.{0,44}(?=\s|$)|\S{45}/g;

export function describeNode(drawing, node) {
  const isDepot = node < drawing.depots;
  const lines = [`<b>${isDepot ? "Depot" : "Stop"} ${plain(drawing.ids[node])}</b>`];
  for (const [heading, entries] of Object.entries(drawing.details ?? {})) {
    if (entries[node] && entries[node] !== drawing.ids[node]) lines.push(`${plain(heading)}: ${plain(shortened(entries[node], LONGEST_DETAIL))}`);
  }
  if (drawing.demand && !isDepot) {
    const amounts = drawing.demand[node].map((amount, dimension) => `${number(amount)} ${plain(drawing.loads?.[dimension] ?? "")}`.trim());
    lines.push(`Demand ${amounts.join(" / ")}`);
  }
  if (drawing.closes?.[node] != null) lines.push(`Window ${moment(drawing, drawing.opens[node])}–${moment(drawing, drawing.closes[node])}`);
  else if (drawing.opens?.[node]) lines.push(`Opens ${moment(drawing, drawing.opens[node])}`);
  if (drawing.service?.[node]) lines.push(`Service ${number(drawing.service[node])}${drawing.clock ? " min" : ""}`);
  return lines.join("<br>");
}

/** Lines to add to a node's own. Plotly does not wrap them itself. */
export function describeFaults(messages) {
  const lines = messages.flatMap((message) => message.match(LINE) ?? []);
  return lines.map((line) => `<br><b>${escaped(namesIsolated(line.trim()))}</b>`).join("");
}

/** `place` is the route's number in its plan, and `at` counts its stops from 0. */
export function describeCall(drawing, route, place, at) {
  const arrival = route.visits?.[at] ? `, arrives ${moment(drawing, route.visits[at][0])}` : "";
  return `Route ${place}, call ${at + 1} of ${route.stops.length}${arrival}`;
}
