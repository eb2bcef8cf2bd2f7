// The map of an instance's depots and stops, with a plan's routes if there is one.
//
// traces.js decides what is drawn, in the drawing's own x and y. A surface then shows it: street-surface.js over map
// tiles, or flat-surface.js where the instance has no latitude and longitude or the street map cannot be used.

import { chart } from "../charts/chart.js";
import { shipmentAt } from "../plan/shipments.js";
import { flatSurface } from "./flat-surface.js";
import { describeFaults, describeNode } from "./hover-text.js";
import { mapNotes } from "./notes.js";
import { roadShapes } from "./road-shapes.js";
import { streetSurface, whyNoStreets } from "./street-surface.js";
import { mapTraces } from "./traces.js";

const MOST_NUMBERS = 200;
const NUMBER_ROOM_PX = 20;

/**
 * `show({plan, selected, active, flagged, faults, sketch})` draws it, and `destroy()` frees the element for another.
 * `flagged` lists the nodes that are not served, and `faults` has messages by node. A route may be `faulty` as a whole.
 * A click calls `onPick` with the route's key or null, and `onNode` with the node.
 * `roadsUrl(plan)` is the address of a plan's course along the roads: by default, under the `url` of its run.
 */
export function routeMap(element, drawing, { tools, onPick, onNode, url, roadsUrl = url && ((plan) => `${url}/plans/${plan.number}/roads`) } = {}) {
  const life = new AbortController();
  const { signal } = life;
  const context = { notes: mapNotes(element, signal), redraw: () => map.redraw(), signal };
  const surface = surfaceFor(element, drawing, context);
  const roadsOf = drawing.byRoad && drawing.globe && roadsUrl ? roadShapes(roadsUrl, drawing, context) : () => null;
  const labels = drawing.ids.map((_, node) => describeNode(drawing, node));
  let clicked = null; // The node whose shipment stands out.
  let selected = null;

  function figure(view, colours, size) {
    const ranges = surface.viewport.ranges(size);
    const numbers = (nodes) => visitNumbers(surface.places, nodes, ranges, size);
    const faults = view.faults ?? {};
    const hoverLabels = labels.map((label, node) => (faults[node] ? label + describeFaults(faults[node]) : label));
    const content = mapTraces(drawing, hoverLabels, { ...view, clicked, numbers, roads: roadsOf(view) }, colours, size);
    const isDrawn = (name) => content.some((trace) => trace.name === name && trace.x.length);
    const keys = Object.fromEntries(["pickup", "delivery", "starts", "ends", "skipped"].map((name) => [name, isDrawn(name)]));
    context.notes.showKeys({ ...keys, fault: Object.keys(faults).length > 0 });
    const { traces, layout } = surface.figure(content, ranges, colours, size);
    return { traces, layout: { margin: { l: 0, r: 0, t: 0, b: 0 }, ...layout } };
  }

  function zoom(factor) {
    if (factor === "fit") surface.viewport.fit();
    else surface.viewport.zoom(Number(factor));
    map.redraw();
  }

  const map = chart(element, figure, {
    config: { scrollZoom: true, doubleClick: false },
    busy: surface.busy,
    drawn: surface.drawn,
    events: {
      plotly_relayout() {
        surface.follow();
        map.redraw(); // After a zoom, there is room for other stop numbers.
      },
      plotly_click({ points: [point] }) {
        const node = point.data.nodes[point.pointNumber];
        const isAnotherShipment = shipmentAt(drawing, node) && node !== clicked;
        // A click on another shipment of the chosen route shows that link, and keeps the route chosen.
        if (!isAnotherShipment || (point.customdata ?? null) !== selected) onPick?.(point.customdata ?? null);
        clicked = isAnotherShipment ? node : null;
        onNode?.(node);
        map.redraw();
      },
    },
  });
  for (const button of tools?.children ?? []) button.addEventListener("click", () => zoom(button.dataset.zoom), { signal });
  signal.addEventListener("abort", map.destroy);

  function show(view) {
    const chosen = view.plan?.routes.find(({ key }) => key === view.selected);
    if ((view.selected ?? null) !== selected && !chosen?.stops.includes(clicked)) clicked = null;
    selected = view.selected ?? null;
    map.show(view);
  }
  return { show, destroy: () => life.abort() };
}

function surfaceFor(element, drawing, context) {
  if (!drawing.globe) return flatSurface(element, drawing);
  const reason = whyNoStreets(drawing);
  if (!reason) return streetSurface(element, drawing, context);
  context.notes.say("tiles", "No streets", `: ${reason}`);
  return flatSurface(element, drawing);
}

/** A number for each of a route's stops, or "" where it is out of sight or would cover an earlier number. */
function visitNumbers(places, nodes, ranges, size) {
  const room = (NUMBER_ROOM_PX * (ranges.x[1] - ranges.x[0])) / size.width;
  const inSight = (node) => ["x", "y"].every((axis) => ranges[axis][0] <= places[axis][node] && places[axis][node] <= ranges[axis][1]);
  const apart = (a, b) => Math.hypot(places.x[a] - places.x[b], places.y[a] - places.y[b]) >= room;
  const numbered = [];
  return nodes.map((node, at) => {
    if (numbered.length >= MOST_NUMBERS || !inSight(node) || !numbered.every((other) => apart(node, other))) return "";
    numbered.push(node);
    return String(at + 1);
  });
}
