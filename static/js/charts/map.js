// The map of an instance's depots and stops, with a plan's routes if there is one.

import { number } from "../numbers.js";
import { byColour, chart, plain, touchScreen } from "./chart.js";
import { sketchTraces } from "./sketch.js";
import { Viewport } from "./viewport.js";

const FEW_ROUTES = 3;
const MANY_ROUTES = 12;
// Markers cost far more to draw than lines, and beyond this they merge into the lines anyway.
const MOST_MARKED_STOPS = 2500;
const MOST_NUMBERS = 200;
const NUMBER_ROOM_PX = 20;
const DIMMED = 0.22;

/** `show({plan, selected, flagged, sketch})` draws it. `onPick` hears the key of a route that is clicked. */
export function routeMap(element, drawing, { tools, onPick } = {}) {
  const viewport = new Viewport(drawing);
  const labels = drawing.ids.map((_, node) => describe(drawing, node));

  function figure(view, colours, size) {
    const { x, y } = viewport.ranges(size);
    const numbers = (nodes) => callNumbers(drawing, nodes, { x, y }, size);
    return {
      traces: traces(drawing, labels, { ...view, numbers }, colours, size),
      layout: {
        margin: { l: 0, r: 0, t: 0, b: 0 },
        xaxis: { visible: false, range: x },
        yaxis: { visible: false, range: y, scaleanchor: "x" },
        // On a phone, a swipe over the whole map has to scroll the page.
        dragmode: touchScreen && !viewport.zoomed ? false : "pan",
      },
    };
  }

  function zoom(factor) {
    if (factor === "fit") viewport.fit();
    else viewport.zoom(Number(factor));
    map.redraw();
  }

  const map = chart(element, figure, {
    config: { scrollZoom: true, doubleClick: false },
    events: {
      plotly_relayout() {
        viewport.follow(element.layout.xaxis.range, element.layout.yaxis.range, element.clientWidth);
        map.redraw(); // Other numbers fit now.
      },
      plotly_click: ({ points }) => onPick?.(points[0].customdata ?? null),
    },
  });
  for (const button of tools?.children ?? []) button.addEventListener("click", () => zoom(button.dataset.zoom));
  return map;
}

function describe(drawing, node) {
  const isDepot = node < drawing.depots;
  const lines = [`<b>${isDepot ? "Depot" : "Stop"} ${plain(drawing.ids[node])}</b>`];
  if (drawing.demand && !isDepot) lines.push(`Demand ${drawing.demand[node].map(number).join(" / ")}`);
  if (drawing.closes?.[node] != null) lines.push(`Window ${number(drawing.opens[node])}–${number(drawing.closes[node])}`);
  if (drawing.service?.[node]) lines.push(`Service ${number(drawing.service[node])}`);
  return lines.join("<br>");
}

/** A number for each of a route's calls, or "" where it is out of sight or would cover an earlier one. */
function callNumbers(drawing, nodes, ranges, size) {
  const room = (NUMBER_ROOM_PX * (ranges.x[1] - ranges.x[0])) / size.width;
  const inSight = (node) => ["x", "y"].every((axis) => ranges[axis][0] <= drawing[axis][node] && drawing[axis][node] <= ranges[axis][1]);
  const apart = (a, b) => Math.hypot(drawing.x[a] - drawing.x[b], drawing.y[a] - drawing.y[b]) >= room;
  const numbered = [];
  return nodes.map((node, at) => {
    if (numbered.length >= MOST_NUMBERS || !inSight(node) || !numbered.every((other) => apart(node, other))) return "";
    numbered.push(node);
    return String(at + 1);
  });
}

function traces(drawing, labels, { plan, selected, flagged = [], sketch = [], numbers }, colours, size) {
  const stops = drawing.ids.length - drawing.depots;
  // Dots and lines get finer as the stops get denser on screen.
  const room = Math.min(size.width, size.height) / Math.sqrt(stops);
  const dot = Math.max(2.2, Math.min(8, 1.5 + room / 9));
  const width = Math.max(1, Math.min(2, dot / 3));
  const routes = plan?.routes ?? [];
  const chosen = routes.find((route) => route.key === selected);
  const place = new Map(routes.map((route, index) => [route, index + 1]));

  // A null among the nodes breaks the line.
  const through = (nodes) => ({
    type: "scatter",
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
  const along = (group, valueAt) => group.flatMap((route) => [...route.stops.map((node, at) => valueAt(route, node, at)), null]);
  const visits = (group, color, scale) => ({
    ...through(along(group, (_, node) => node)),
    mode: stops > MOST_MARKED_STOPS ? "lines" : "lines+markers",
    line: { color, width: width * scale },
    marker: { color, size: dot * scale },
    customdata: along(group, (route) => route.key),
    hoverinfo: "text",
    hovertext: along(group, (route, node, at) => `${labels[node]}<br>Route ${place.get(route)}, call ${at + 1} of ${route.stops.length}`),
  });
  const depotLegs = (group, color, scale) => ({
    ...through(group.flatMap(({ depot, stops }) => [stops[0], depot, ...(plan.open ? [] : [stops.at(-1)]), null])),
    mode: "lines",
    line: { color, width: width * scale },
    hoverinfo: "skip",
  });

  const groups = byColour(routes.filter((route) => route !== chosen), colours);
  const opacity = chosen ? DIMMED : 1;
  const faint = routes.length > MANY_ROUTES ? Math.max(0.14, Math.min(0.3, 8 / routes.length)) : routes.length > FEW_ROUTES ? 0.6 : 1;
  const halo = Array(3).fill(`0 0 3px ${colours.panel}`).join(", ");
  const drawn = [
    ...sketchTraces(drawing, sketch, routes, colours, dot),
    ...groups.map(([colour, group]) => ({ ...depotLegs(group, colour, 0.8), opacity: opacity * faint })),
    ...groups.map(([colour, group]) => ({ ...visits(group, colour, 1), opacity })),
  ];
  const nodes = [...drawing.ids.keys()];
  if (!plan) drawn.push(points(nodes.slice(drawing.depots), { color: colours.accent, size: dot, opacity: 0.8 }));
  if (chosen) {
    const colour = colours.route(chosen.key);
    const numbered = chosen.stops.length <= MOST_MARKED_STOPS && {
      mode: "lines+markers+text",
      text: numbers(chosen.stops),
      textposition: "top right",
      textfont: { color: colours.text, size: 10, shadow: halo },
    };
    drawn.push(depotLegs([chosen], colour, 1.1), { ...visits([chosen], colour, 1.5), ...numbered });
  }
  const cross = { symbol: "x-thin", size: Math.max(6, dot + 1), line: { color: colours.error, width: 2 } };
  const square = { symbol: "square", size: 12, color: colours.text, line: { color: colours.panel, width: 2 } };
  const depots = nodes.slice(0, drawing.depots);
  const named = depots.length > 1 && {
    mode: "markers+text",
    text: depots.map((node) => `<b>${plain(drawing.ids[node])}</b>`),
    textposition: "top center",
    textfont: { color: colours.text, size: 11, shadow: halo },
  };
  return [...drawn, points(flagged, cross, "<br>Not served"), { ...points(depots, square), ...named }];
}
