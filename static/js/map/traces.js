// What a map draws, as Plotly traces in the plane of the drawing. A trace's `nodes` says what its points are.

import { byColour, escapedName } from "../charts/chart.js";
import { pathOf } from "../plan/steps.js";
import { describeVisit } from "./hover-text.js";
import { shipmentTraces } from "./shipment-links.js";
import { sketchTraces } from "./sketch.js";

const FEW_ROUTES = 3;
const MANY_ROUTES = 12;
// Markers cost far more to draw than lines, and beyond this they merge into the lines anyway.
const MOST_MARKED_STOPS = 2500;
const DIMMED = 0.22;

/** `roads`, where given, has for each route the points of each leg. `numbers` labels the stops of a route. */
export function mapTraces(drawing, labels, { plan, selected, clicked, flagged = [], faults = {}, sketch = [], roads, numbers }, colours, size) {
  const stops = drawing.ids.length - drawing.depots;
  // Dots and lines get finer as the stops get denser on screen.
  const room = Math.min(size.width, size.height) / Math.sqrt(stops);
  const dot = Math.max(2.2, Math.min(8, 1.5 + room / 9));
  const width = Math.max(1, Math.min(2, dot / 3));
  const routes = plan?.routes ?? [];
  const chosen = routes.find((route) => route.key === selected);
  const rank = new Map(routes.map((route, index) => [route, index]));

  // A null among the nodes breaks the line.
  const through = (nodes) => ({
    nodes,
    x: nodes.map((node) => drawing.x[node] ?? null),
    y: nodes.map((node) => drawing.y[node] ?? null),
  });
  const points = (nodes, marker, suffix = "") => ({
    ...through(nodes),
    mode: "markers",
    marker,
    hoverinfo: "text",
    hovertext: nodes.map((node) => labels[node] + suffix),
  });
  const line = (course, color, scale) => ({ ...course, mode: "lines", line: { color, width: width * scale }, hoverinfo: "skip" });

  /** The legs of these routes that begin or end at a depot, or else those between two stops. */
  function legs(group, atDepot, color, scale) {
    const course = group.flatMap((route) => {
      const path = pathOf(route);
      return path.slice(1).flatMap((to, at) => {
        const ends = [path[at], to];
        if (Math.min(...ends) < drawing.depots !== atDepot) return [];
        return [...(roads?.[rank.get(route)][at] ?? ends.map((node) => [drawing.x[node], drawing.y[node]])), [null, null]];
      });
    });
    return line({ x: course.map(([x]) => x), y: course.map(([, y]) => y) }, color, scale);
  }
  const depotLegs = (group, color, scale) => ({ ...legs(group, true, color, scale), name: "depot legs" });
  const roadsBetween = (group, color, scale) => (roads ? [legs(group, false, color, scale)] : []);
  const along = (group, valueAt) =>
    group.flatMap((route) => [...route.stops.flatMap((node, at) => (route.reloads.includes(at) ? [null, valueAt(route, node, at)] : [valueAt(route, node, at)])), null]);
  const shipments = shipmentTraces(drawing, { plan, chosen, clicked }, colours, dot);
  // A whole dot would show from under its triangle.
  const dots = (group, size) => (shipments.marked.size ? along(group, (_, node) => (shipments.marked.has(node) ? 0.6 * size : size)).map(Number) : size);
  const visitMode = roads ? "markers" : "lines+markers";
  const visits = (group, color, scale) => ({
    ...line(through(along(group, (_, node) => node)), color, scale),
    mode: stops > MOST_MARKED_STOPS ? "lines" : visitMode,
    marker: { color, size: dots(group, dot * scale), opacity: 1, line: { width: 0 } },
    customdata: along(group, (route) => route.key),
    hoverinfo: "text",
    hovertext: along(group, (route, node, at) => `${labels[node]}<br>${describeVisit(drawing, route, route.number ?? rank.get(route) + 1, at)}`),
  });

  const casing = (group) => {
    const between = roads ? roadsBetween(group, colours.error, 4) : [line(through(along(group, (_, node) => node)), colours.error, 4)];
    return group.length ? [depotLegs(group, colours.error, 4), ...between].map((trace) => ({ ...trace, opacity: 0.3 })) : [];
  };

  const groups = byColour(routes.filter((route) => route !== chosen), colours);
  const opacity = chosen ? DIMMED : 1;
  const faint = routes.length > MANY_ROUTES ? Math.max(0.14, Math.min(0.3, 8 / routes.length)) : routes.length > FEW_ROUTES ? 0.6 : 1;
  const halo = Array(3).fill(`0 0 3px ${colours.panel}`).join(", ");
  const drawn = [
    ...sketchTraces(drawing, sketch, routes, colours, dot),
    ...shipments.below,
    ...casing(routes.filter((route) => route.faulty && (!chosen || route === chosen))),
    ...groups.map(([colour, group]) => ({ ...depotLegs(group, colour, 0.8), opacity: opacity * faint })),
    ...groups.flatMap(([colour, group]) => roadsBetween(group, colour, 1)).map((trace) => ({ ...trace, opacity })),
    ...groups.map(([colour, group]) => ({ ...visits(group, colour, 1), opacity })),
  ];
  const nodes = [...drawing.ids.keys()];
  if (!plan) drawn.push(points(nodes.slice(drawing.depots), { color: colours.accent, size: dot, opacity: 0.8 }));
  if (chosen) {
    const colour = colours.route(chosen.key);
    const labelled = numbers(chosen.stops);
    const numbered = chosen.stops.length <= MOST_MARKED_STOPS && {
      mode: `${visitMode}+text`,
      text: along([chosen], (_route, _node, at) => labelled[at]),
      textposition: "top right",
      textfont: { color: colours.text, size: 10, shadow: halo },
    };
    drawn.push(depotLegs([chosen], colour, 1.1), ...roadsBetween([chosen], colour, 1.5), { ...visits([chosen], colour, 1.5), ...numbered });
  }
  drawn.push(...shipments.above);
  const starts = (chosen ? [chosen] : routes).filter((route) => route.openStart);
  const frame = { symbol: "square-open", size: 14, color: starts.map(({ key }) => colours.route(key)), line: { width: 2 } };
  if (starts.length) drawn.push({ ...points(starts.map((route) => route.stops[0]), frame), name: "starts", hoverinfo: "skip" });
  if (plan?.skipped.length) {
    // Two dots make a ring. On the street map, thousands of symbols would be slow.
    const outer = Math.max(5, dot + 1);
    drawn.push({ ...points(plan.skipped, { color: colours.quiet, size: outer, opacity: 0.7 }, "<br>Skipped"), name: "skipped" });
    drawn.push({ ...points(plan.skipped, { color: colours.panel, size: outer - 2.5, opacity: 1 }), hoverinfo: "skip" });
  }
  const cross = { symbol: "x-thin", size: Math.max(6, dot + 1), line: { color: colours.error, width: 2 } };
  const ring = { symbol: "circle-open", size: 16, color: colours.error, line: { width: 2 } };
  const square = { symbol: "square", size: 12, color: colours.text, line: { color: colours.panel, width: 2 } };
  const depots = nodes.slice(0, drawing.depots).filter((node) => !drawing.ends.includes(node));
  const named = depots.length > 1 && {
    mode: "markers+text",
    text: depots.map((node) => `<b>${escapedName(drawing.ids[node])}</b>`),
    textposition: "top center",
    textfont: { color: colours.text, size: 11, shadow: halo },
  };
  const faulty = Object.keys(faults).map(Number);
  if (faulty.length) drawn.push({ ...points(faulty, ring), hoverinfo: "skip" });
  if (drawing.ends.length) drawn.push({ ...points(drawing.ends, { ...square, symbol: "diamond", size: 11 }), name: "ends" });
  return [...drawn, points(flagged, cross, "<br>Not served"), { ...points(depots, square), ...named }];
}
