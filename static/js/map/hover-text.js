// The label for the depot or stop under the pointer.

import { escaped, escapedName } from "../charts/chart.js";
import { namesIsolated } from "../names.js";
import { number, timeOfDay, timeWindow } from "../numbers.js";
import { shipmentAt } from "../plan/shipments.js";
import { placeName } from "../plan/step-text.js";
import { tripOf } from "../plan/steps.js";
import { shortened } from "../text.js";

const LONGEST_DETAIL = 52;
const LINE = /\S.{0,44}(?=\s|$)|\S{45}/g;

/** What a stop gets or hands over. */
function goodsLines(drawing, node) {
  const amounts = (values) => values.map((amount, dimension) => `${number(amount)} ${escapedName(drawing.loads?.[dimension] ?? "")}`.trim()).join(" / ");
  const shipment = shipmentAt(drawing, node);
  if (shipment) {
    const { name, pickup, delivery } = shipment;
    const other = node === pickup ? `Pickup for stop ${escapedName(drawing.ids[delivery])}` : `Delivery from stop ${escapedName(drawing.ids[pickup])}`;
    const about = [name && escapedName(shortened(name, LONGEST_DETAIL)), drawing.collected && amounts(drawing.collected[pickup])].filter(Boolean);
    return [other, about.length && `Shipment ${about.join(": ")}`];
  }
  const collects = drawing.collected?.[node].some(Boolean);
  return [drawing.demand && (!collects || drawing.demand[node].some(Boolean)) && `Demand ${amounts(drawing.demand[node])}`, collects && `Pickup ${amounts(drawing.collected[node])}`];
}

export function describeNode(drawing, node) {
  const isDepot = node < drawing.depots;
  const details = Object.entries(drawing.details ?? {}).filter(([, entries]) => entries[node] && entries[node] !== drawing.ids[node]);
  const hours = timeWindow(drawing, node);
  const length = (label, values) => values?.[node] && `${label} ${number(values[node])}${drawing.clock ? " min" : ""}`;
  const listed = (label, names) => names?.length && `${label} ${escapedName(shortened(names.join(", "), LONGEST_DETAIL))}`;
  const lines = [
    `<b>${placeName(drawing, node, escapedName)}</b>`,
    ...details.map(([heading, entries]) => `${escapedName(heading)}: ${escapedName(shortened(entries[node], LONGEST_DETAIL))}`),
    ...(isDepot ? [] : goodsLines(drawing, node)),
    hours && `Time window${drawing.severalWindows[node] ? "s" : ""} ${hours}`,
    drawing.release?.[node] && `Goods ready at ${timeOfDay(drawing, drawing.release[node])}`,
    length("Setup", drawing.setup),
    length(isDepot ? "Loading" : "Service", drawing.service),
    listed("Needs", drawing.skills?.[node]),
    listed("Only by", drawing.allowedVehicles[node]),
    drawing.prize?.[node] == null ? drawing.priority?.[node] && `Priority ${number(drawing.priority[node])}` : `Optional, with a prize of ${number(drawing.prize[node])}`,
  ];
  return lines.filter(Boolean).join("<br>");
}

/** Extra lines for a node's label. They are wrapped here, since Plotly does not wrap text. */
export function describeFaults(messages) {
  const lines = messages.flatMap((message) => message.match(LINE) ?? []);
  return lines.map((line) => `<br><b>${escaped(namesIsolated(line.trim()))}</b>`).join("");
}

/** `place` is the route's number in its plan, and `at` counts its stops from 0. */
export function describeVisit(drawing, route, place, at) {
  const arrival = route.visits?.[at] ? `, arrives ${timeOfDay(drawing, route.visits[at][0])}` : "";
  const trip = route.reloads.length ? `, trip ${tripOf(route, at)}` : "";
  return `Route ${place}${trip}, stop ${at + 1} of ${route.stops.length}${arrival}`;
}
