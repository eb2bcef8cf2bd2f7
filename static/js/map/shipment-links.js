// The links between the two ends of each shipment, and the triangles that tell a pickup from a delivery.
//
// A link is an arc, so that it is not taken for a leg of a route. Hundreds of links would hide the routes, so they get
// fainter as they get more. Those of the chosen route stand out, and that of the clicked stop most of all.

import { shipmentAt } from "../plan/shipments.js";

const BEND = 0.45;
const ARC = Array.from({ length: 9 }, (_, at) => at / 8);
const MOST_LINKS = 600;
// Under a plan's routes, fewer links and triangles can be told apart.
const MOST_BESIDE_ROUTES = 100;

function arcs({ x, y }, shipments, color, width, opacity) {
  const along = (own, other, side) =>
    shipments.flatMap(({ pickup: from, delivery: to }) => [
      ...ARC.map((share) => own[from] + share * (own[to] - own[from]) + side * BEND * share * (1 - share) * (other[to] - other[from])),
      null,
    ]);
  return { name: "links", x: along(x, y, 1), y: along(y, x, -1), mode: "lines", line: { color, width, dash: "3px,3px" }, opacity, hoverinfo: "skip" };
}

function triangles({ x, y }, shipments, colourAt, size, colours) {
  return Object.entries({ pickup: "triangle-up", delivery: "triangle-down" }).map(([end, symbol]) => {
    const nodes = shipments.map((shipment) => shipment[end]);
    const marker = { symbol, size, color: nodes.map(colourAt), opacity: 1, line: { color: colours.panel, width: 0.5 } };
    return { name: end, x: nodes.map((node) => x[node]), y: nodes.map((node) => y[node]), mode: "markers", marker, hoverinfo: "skip" };
  });
}

/** The traces that go `below` the routes and `above` them, and the nodes `marked` with a triangle. `clicked` is a node, and `dot` is the size of a stop. */
export function shipmentTraces(drawing, { plan, chosen, clicked }, colours, dot) {
  if (!drawing.shipments.length) return { below: [], above: [], marked: new Set() };
  const routeAt = new Map((plan?.routes ?? []).flatMap((route) => route.stops.map((node) => [node, route])));
  const colourAt = (node) => (routeAt.has(node) ? colours.route(routeAt.get(node).key) : colours.accent);
  const isServed = ({ pickup, delivery }) => routeAt.has(pickup) && routeAt.has(delivery);
  const isChosen = ({ pickup, delivery }) => routeAt.get(pickup) === chosen || routeAt.get(delivery) === chosen;
  const focus = shipmentAt(drawing, clicked);
  const crowded = drawing.shipments.length > (plan ? MOST_BESIDE_ROUTES : MOST_LINKS);
  const shown = chosen ? drawing.shipments.filter(isChosen) : drawing.shipments.length > MOST_LINKS ? [] : drawing.shipments;
  const marked = !chosen && crowded ? [] : shown.filter((shipment) => !plan || isServed(shipment));
  const opacity = Math.max(0.12, Math.min(0.8, (chosen || !plan ? 6 : 3) / Math.sqrt(shown.length))) / (focus ? 1.5 : 1);
  return {
    marked: new Set(marked.flatMap(({ pickup, delivery }) => [pickup, delivery])),
    below: [arcs(drawing, shown, chosen ? colours.text : colours.quiet, chosen ? 1.2 : 1, opacity)],
    above: [
      ...triangles(drawing, marked, colourAt, (chosen ? 1.7 : 1.3) * dot + 3, colours),
      ...(focus ? [{ ...arcs(drawing, [focus], colours.text, 2.5, 1), name: "link" }, ...triangles(drawing, [focus], () => colours.text, 16, colours)] : []),
    ],
  };
}
