// The label for the depot or stop under the pointer.

import { escaped, escapedName } from "../charts/chart.js";
import { namesIsolated } from "../names.js";
import { number, timeOfDay, timeWindow } from "../numbers.js";
import { shortened } from "../text.js";

const LONGEST_DETAIL = 52;
const LINE = /\S.{0,44}(?=\s|$)|\S{45}/g;

export function describeNode(drawing, node) {
  const isDepot = node < drawing.depots;
  const lines = [`<b>${isDepot ? "Depot" : "Stop"} ${escapedName(drawing.ids[node])}</b>`];
  for (const [heading, entries] of Object.entries(drawing.details ?? {})) {
    if (entries[node] && entries[node] !== drawing.ids[node]) lines.push(`${escapedName(heading)}: ${escapedName(shortened(entries[node], LONGEST_DETAIL))}`);
  }
  if (drawing.demand && !isDepot) {
    const amounts = drawing.demand[node].map((amount, dimension) => `${number(amount)} ${escapedName(drawing.loads?.[dimension] ?? "")}`.trim());
    lines.push(`Demand ${amounts.join(" / ")}`);
  }
  const hours = timeWindow(drawing, node);
  if (hours) lines.push(`Time window ${hours}`);
  if (drawing.service?.[node]) lines.push(`Service ${number(drawing.service[node])}${drawing.clock ? " min" : ""}`);
  return lines.join("<br>");
}

/** Extra lines for a node's label. They are wrapped here, since Plotly does not wrap text. */
export function describeFaults(messages) {
  const lines = messages.flatMap((message) => message.match(LINE) ?? []);
  return lines.map((line) => `<br><b>${escaped(namesIsolated(line.trim()))}</b>`).join("");
}

/** `place` is the route's number in its plan, and `at` counts its stops from 0. */
export function describeVisit(drawing, route, place, at) {
  const arrival = route.visits?.[at] ? `, arrives ${timeOfDay(drawing, route.visits[at][0])}` : "";
  return `Route ${place}, stop ${at + 1} of ${route.stops.length}${arrival}`;
}
