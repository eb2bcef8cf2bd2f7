// A row for each route: a thin line while travelling, a pale bar while waiting, a full one in service.

import { number } from "../numbers.js";
import { axis, byColour, chart, plain, touchScreen } from "./chart.js";

const MARGIN = { l: 14, r: 18, t: 26, b: 12 };

const rowHeight = (routes) => Math.max(9, Math.min(26, Math.floor(520 / routes)));

/** `show({plan, selected})` draws it, and sets the height of the element's parent. */
export function timeline(element, drawing, { onPick } = {}) {
  function figure({ plan, selected }, colours) {
    const rows = new Map(plan.routes.map((route, index) => [route, index + 1]));
    const chosen = plan.routes.find((route) => route.key === selected);
    const thickness = rowHeight(rows.size) * 0.6;

    // Bars are drawn as thick lines, which Plotly draws many times faster.
    function spans(group, spansOf, color, width, opacity) {
      const all = group.flatMap((route) => spansOf(route).map((span) => ({ route, ...span })));
      const thrice = (valueOf) => all.flatMap((span) => [valueOf(span), valueOf(span), null]);
      return {
        mode: "lines",
        x: all.flatMap(({ from, to }) => [from, to, null]),
        y: thrice(({ route }) => rows.get(route)),
        customdata: thrice(({ route }) => route.key),
        hovertext: thrice(({ route, label }) => `${label}<br>Route ${rows.get(route)}`),
        hoverinfo: "text",
        line: { color, width, simplify: false },
        opacity,
      };
    }

    const describe = (route, index) => {
      const [arrive, start, leave] = route.visits[index];
      const times = `Arrive ${number(arrive)}, start ${number(start)}, leave ${number(leave)}`;
      return `<b>Stop ${plain(drawing.ids[route.stops[index]])}</b><br>${times}`;
    };
    const travel = ({ leaves, returns }) => [{ from: leaves, to: returns, label: `From ${number(leaves)} to ${number(returns)}` }];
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
        xaxis: axis(colours, { side: "top" }),
        yaxis: axis(colours, {
          range: [rows.size + 0.6, 0.4],
          fixedrange: true,
          showgrid: false,
          tickvals: ticks,
          ticktext: ticks.map((row) => `Route ${row}`),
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
