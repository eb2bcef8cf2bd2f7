// A row for each route: a thin line while travelling, a pale bar while waiting, a full one in service.

import { timeOfDay } from "../numbers.js";
import { shortened } from "../text.js";
import { axis, byColour, chart, escapedName, touchScreen } from "./chart.js";

const MARGIN = { l: 14, r: 18, t: 26, b: 12 };

const CLOCK_STEPS = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const TICK_ROOM_PX = 64;
const LONGEST_LABEL = 18;

/** Ticks on round times of day. */
function clockTicks(drawing, routes, width) {
  const from = routes.reduce((first, route) => Math.min(first, route.leaves), Infinity);
  const to = routes.reduce((last, route) => Math.max(last, route.returns), 0);
  const least = ((to - from) * TICK_ROOM_PX * (to > 1440 ? 1.5 : 1)) / Math.max(width - 140, 100);
  const step = CLOCK_STEPS.find((minutes) => minutes >= least) ?? 1440 * Math.ceil(least / 1440);
  const first = Math.floor(from / step);
  const tickvals = Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, at) => (first + at) * step);
  return { tickvals, ticktext: tickvals.map((value) => timeOfDay(drawing, value)) };
}

const rowHeight = (routes) => Math.max(9, Math.min(26, Math.floor(520 / routes)));

/** `show({plan, selected})` draws it, and sets the height of the element's parent. */
export function timeline(element, drawing, { onPick } = {}) {
  const time = (value) => timeOfDay(drawing, value);

  function figure({ plan, selected }, colours, { width }) {
    const rows = new Map(plan.routes.map((route, index) => [route, index + 1]));
    const title = (route) => `Route ${route.number ?? rows.get(route)}`;
    const driver = ({ vehicle }) => (drawing.namesVehicles && vehicle ? ` · ${escapedName(shortened(vehicle, LONGEST_LABEL))}` : "");
    const chosen = plan.routes.find((route) => route.key === selected);
    const thickness = rowHeight(rows.size) * 0.6;

    // Bars are drawn as thick lines, which Plotly draws many times faster.
    function spans(group, spansOf, color, width, opacity) {
      const all = group.flatMap((route) => spansOf(route).map((span) => ({ route, ...span })));
      const thrice = (getValue) => all.flatMap((span) => [getValue(span), getValue(span), null]);
      return {
        mode: "lines",
        x: all.flatMap(({ from, to }) => [from, to, null]),
        y: thrice(({ route }) => rows.get(route)),
        customdata: thrice(({ route }) => route.key),
        hovertext: thrice(({ route, label }) => `${label}<br>${title(route)}${driver(route)}`),
        hoverinfo: "text",
        line: { color, width, simplify: false },
        opacity,
      };
    }

    const describe = (route, index) => {
      const [arrive, start, leave] = route.visits[index];
      const times = `Arrive ${time(arrive)}, start ${time(start)}, leave ${time(leave)}`;
      const node = route.stops[index];
      return [`<b>Stop ${escapedName(drawing.ids[node])}</b>`, escapedName(drawing.names?.[node] ?? ""), times].filter(Boolean).join("<br>");
    };
    const travel = ({ leaves, returns }) => [{ from: leaves, to: returns, label: `From ${time(leaves)} to ${time(returns)}` }];
    const waits = (route) =>
      route.visits.flatMap(([from, to], index) => (to > from ? [{ from, to, label: describe(route, index) }] : []));
    // A stop without service time still gets a tick.
    const tick = plan.routes.reduce((latest, route) => Math.max(latest, route.returns), 0) / 600;
    const service = (route) =>
      route.visits.map(([, from, to], index) => ({ from, to: Math.max(to, from + tick), label: describe(route, index) }));
    const draw = (colour, group, opacity) => [
      spans(group, travel, colour, 1.5, opacity),
      spans(group, waits, colour, thickness, 0.25 * opacity),
      spans(group, service, colour, thickness, opacity),
    ];

    const others = byColour(plan.routes.filter((route) => route !== chosen), colours);
    const step = rowHeight(rows.size) < 14 ? 5 : 1;
    const ticks = [...rows.values()].filter((row) => row === 1 || row % step === 0);
    return {
      traces: [
        ...others.flatMap(([colour, group]) => draw(colour, group, chosen ? 0.35 : 1)),
        ...(chosen ? draw(colours.route(chosen.key), [chosen], 1) : []),
      ],
      layout: {
        margin: MARGIN,
        uirevision: "kept",
        dragmode: touchScreen ? false : "zoom",
        xaxis: axis(colours, { side: "top", ...(drawing.clock && rows.size && clockTicks(drawing, plan.routes, width)) }),
        yaxis: axis(colours, {
          range: [rows.size + 0.6, 0.4],
          fixedrange: true,
          showgrid: false,
          tickvals: ticks,
          ticktext: ticks.map((row) => title(plan.routes[row - 1]) + (width > 600 ? driver(plan.routes[row - 1]) : "")),
          ticklabelstandoff: 8,
        }),
      },
    };
  }

  const drawn = chart(element, figure, { events: { plotly_click: ({ points }) => onPick?.(points[0].customdata) } });
  return {
    show(view) {
      const routes = view.plan.routes.length;
      element.parentElement.style.height = `${routes * rowHeight(routes) + MARGIN.t + MARGIN.b + 10}px`;
      drawn.show(view);
    },
  };
}
