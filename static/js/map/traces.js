// What a map draws, as Plotly traces in the plane of the drawing. A trace's `nodes` says what its points are.

import { byColour, escapedName } from "../charts/chart.js";
import { describeVisit } from "./hover-text.js";
import { sketchTraces } from "./sketch.js";

const FEW_ROUTES = 3;
const MANY_ROUTES = 12;
// Markers cost far more to draw than lines, and beyond this they merge into the lines anyway.
const MOST_MARKED_STOPS = 2500;
const DIMMED = 0.22;

/** `roads`, where given, has for each route the points of each leg. `numbers` labels the stops of a route. */
export function mapTraces(drawing, labels, { plan, selected, flagged = [], faults = {}, sketch = [], roads, numbers }, colours, size) {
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
  const byRoad = (group, pick) => {
    const course = group.flatMap((route) => pick(roads[rank.get(route)], route).flatMap((leg) => [...leg, [null, null]]));
    return { x: course.map(([x]) => x), y: course.map(([, y]) => y) };
  };

  const returns = (route) => !(route.open ?? plan.open);
  const depotLegs = (group, color, scale) => {
    const course = roads
      ? byRoad(group, (legs, route) => (returns(route) ? [legs[0], legs.at(-1)] : [legs[0]]))
      : through(group.flatMap((route) => [route.stops[0], route.depot, ...(returns(route) ? [route.stops.at(-1)] : []), null]));
    return line(course, color, scale);
  };
  const roadsBetween = (group, color, scale) => (roads ? [line(byRoad(group, (legs) => legs.slice(1, -1)), color, scale)] : []);
  const along = (group, valueAt) => group.flatMap((route) => [...route.stops.map((node, at) => valueAt(route, node, at)), null]);
  const visitMode = roads ? "markers" : "lines+markers";
  const visits = (group, color, scale) => ({
    ...line(through(along(group, (_, node) => node)), color, scale),
    mode: stops > MOST_MARKED_STOPS ? "lines" : visitMode,
    marker: { color, size: dot * scale },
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
    ...casing(routes.filter((route) => route.faulty && (!chosen || route === chosen))),
    ...groups.map(([colour, group]) => ({ ...depotLegs(group, colour, 0.8), opacity: opacity * faint })),
    ...groups.flatMap(([colour, group]) => roadsBetween(group, colour, 1)).map((trace) => ({ ...trace, opacity })),
    ...groups.map(([colour, group]) => ({ ...visits(group, colour, 1), opacity })),
  ];
  const nodes = [...drawing.ids.keys()];
  if (!plan) drawn.push(points(nodes.slice(drawing.depots), { color: colours.accent, size: dot, opacity: 0.8 }));
  if (chosen) {
    const colour = colours.route(chosen.key);
    const numbered = chosen.stops.length <= MOST_MARKED_STOPS && {
      mode: `${visitMode}+text`,
      text: numbers(chosen.stops),
      textposition: "top right",
      textfont: { color: colours.text, size: 10, shadow: halo },
    };
    drawn.push(depotLegs([chosen], colour, 1.1), ...roadsBetween([chosen], colour, 1.5), { ...visits([chosen], colour, 1.5), ...numbered });
  }
  const cross = { symbol: "x-thin", size: Math.max(6, dot + 1), line: { color: colours.error, width: 2 } };
  const ring = { symbol: "circle-open", size: 16, color: colours.error, line: { width: 2 } };
  const square = { symbol: "square", size: 12, color: colours.text, line: { color: colours.panel, width: 2 } };
  const depots = nodes.slice(0, drawing.depots);
  const named = depots.length > 1 && {
    mode: "markers+text",
    text: depots.map((node) => `<b>${escapedName(drawing.ids[node])}</b>`),
    textposition: "top center",
    textfont: { color: colours.text, size: 11, shadow: halo },
  };
  const faulty = Object.keys(faults).map(Number);
  if (faulty.length) drawn.push({ ...points(faulty, ring), hoverinfo: "skip" });
  return [...drawn, points(flagged, cross, "<br>Not served"), { ...points(depots, square), ...named }];
}
