// A row for each route: a thin line while travelling, and bars while waiting, serving, loading and resting.
// Below the chosen route, each of its stops that has time windows gets a row that shows them.

import { timeOfDay, timeWindow, windowsOf } from "../numbers.js";
import { stepName } from "../plan/step-text.js";
import { stepsOf } from "../plan/steps.js";
import { shortened } from "../text.js";
import { axis, byColour, chart, escapedName, touchScreen } from "./chart.js";

const MARGIN = { l: 14, r: 18, t: 26, b: 12 };

const CLOCK_STEPS = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const TICK_ROOM_PX = 64;
const LONGEST_LABEL = 18;
const STOP_ROW_PX = 14;
const MOST_STOP_ROWS = 60;

/** Ticks on round times of day. */
function clockTicks(drawing, { from, to }, width) {
  const least = ((to - from) * TICK_ROOM_PX * (to > 1440 ? 1.5 : 1)) / Math.max(width - 140, 100);
  const step = CLOCK_STEPS.find((minutes) => minutes >= least) ?? 1440 * Math.ceil(least / 1440);
  const first = Math.floor(from / step);
  const tickvals = Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, at) => (first + at) * step);
  return { tickvals, ticktext: tickvals.map((value) => timeOfDay(drawing, value)) };
}

/** The stretches of a step, each as its kind, its beginning and its end. A stop or reload that takes no time has one too. */
function stretchesOf({ kind, arrive, start, leave, setup = 0 }) {
  const own = kind === "stop" ? "service" : kind === "break" ? "break" : "loading";
  return [
    start > arrive && ["wait", arrive, start],
    setup > 0 && ["setup", start, start + setup],
    (leave > start || !["start", "end"].includes(kind)) && [own, start + setup, leave],
  ].filter(Boolean);
}

/** The rows from the top, each with the `y` of its middle in pixels. */
function rowsOf(drawing, { plan, selected }) {
  const height = Math.max(9, Math.min(26, Math.floor(520 / plan.routes.length)));
  const rows = [];
  let bottom = 0;
  function add(row, size) {
    rows.push({ ...row, y: bottom + size / 2, thickness: 0.6 * size });
    bottom += size;
  }
  plan.routes.forEach((route, index) => {
    const [steps, place] = [stepsOf(route), route.number ?? index + 1];
    const isChosen = route.key === selected;
    const isLabelled = height >= 14 || index === 0 || (index + 1) % 5 === 0 || isChosen;
    add({ route, place, steps, isLabelled }, height);
    const limited = isChosen ? steps.filter(({ kind, node }) => kind === "stop" && windowsOf(drawing, node).length) : [];
    for (const stop of limited.slice(0, MOST_STOP_ROWS)) add({ route, place, steps: [stop], stop, isLabelled: true }, STOP_ROW_PX);
  });
  return { rows, bottom };
}

/** `show({plan, selected})` draws it, sets the height of the element's parent, and shows the `keys` that it needs. */
export function timeline(element, drawing, { keys, onPick }) {
  const time = (value) => timeOfDay(drawing, value);
  const driver = ({ vehicle }) => (drawing.namesVehicles && vehicle ? ` · ${escapedName(shortened(vehicle, LONGEST_LABEL))}` : "");

  function describe(step) {
    const { kind, node, arrive, start, leave } = step;
    const times = ["start", "break"].includes(kind) ? `${kind === "start" ? "Loading from" : "From"} ${time(start)} to ${time(leave)}` : `Arrive ${time(arrive)}, start ${time(start)}, leave ${time(leave)}`;
    const hours = kind === "stop" && timeWindow(drawing, node);
    return [`<b>${stepName(drawing, step, escapedName)}</b>`, escapedName(drawing.names?.[node] ?? ""), times, hours && `Open ${hours}`].filter(Boolean).join("<br>");
  }

  /** What a row shows. Windows are cut to the `day` of the plan. */
  function spansOf(row, day) {
    const { route, steps, stop } = row;
    const windows = stop && windowsOf(drawing, stop.node).map(([opens, closes]) => ["window", Math.max(opens, day.from), Math.min(closes ?? Infinity, day.to)]);
    const behind = stop
      ? windows.filter(([, from, to]) => from <= to).map((stretch) => [...stretch, describe(stop)])
      : [["travel", route.leaves, route.returns, `From ${time(route.leaves)} to ${time(route.returns)}`]];
    const stretches = steps.flatMap((step) => stretchesOf(step).map((stretch) => [...stretch, describe(step)]));
    // What takes no time still gets a tick.
    const tick = (day.to - day.from) / 500;
    return [...behind, ...stretches].map(([kind, from, to, label]) => ({ row, key: route.key, kind, from, to: kind === "wait" ? to : Math.max(to, from + tick), label }));
  }

  // Bars are drawn as thick lines, which Plotly draws many times faster.
  function bars(spans, color, width, opacity) {
    const thrice = (getValue) => spans.flatMap((span) => [getValue(span), getValue(span), null]);
    return {
      name: spans[0].kind,
      mode: "lines",
      x: spans.flatMap(({ from, to }) => [from, to, null]),
      y: thrice(({ row }) => row.y),
      customdata: thrice(({ key }) => key),
      hovertext: thrice(({ row, label }) => `${label}<br>Route ${row.place}${driver(row.route)}`),
      hoverinfo: "text",
      line: { color, width, simplify: false, dash: spans[0].kind === "break" ? "2px,2px" : "solid" },
      opacity,
    };
  }

  /** The traces for spans whose rows are equally thick. map.css gives the keys the same looks. */
  function draw(spans, colour, colours, opacity) {
    const thick = spans[0]?.row.thickness;
    const looks = [
      ["window", colours.line, thick + 2, 1],
      ["travel", colour, 1.5, 1],
      ["wait", colour, thick, 0.25],
      ["setup", colour, thick / 2, 1],
      ["service", colour, thick, 1],
      ["loading", colours.text, thick, 1],
      ["break", colours.quiet, thick, 1],
    ];
    return looks.flatMap(([kind, color, width, strength]) => {
      const alike = spans.filter((span) => span.kind === kind);
      return alike.length ? [bars(alike, color, width, strength * opacity)] : [];
    });
  }

  function figure({ rows, bottom, selected }, colours, { width }) {
    const day = {
      from: rows.reduce((first, { route }) => Math.min(first, route.leaves), Infinity),
      to: rows.reduce((last, { route }) => Math.max(last, route.returns), 0),
    };
    const spans = rows.flatMap((row) => spansOf(row, day));
    const chosen = spans.filter(({ key }) => key === selected);
    const others = byColour(spans.filter(({ key }) => key !== selected), colours);
    const labelled = rows.filter(({ isLabelled }) => isLabelled);
    const label = ({ route, place, stop }) => (stop ? `${stop.at + 1} · ${escapedName(shortened(drawing.ids[stop.node], width > 600 ? LONGEST_LABEL : 8))}` : `Route ${place}${width > 600 ? driver(route) : ""}`);
    return {
      traces: [
        ...others.flatMap(([colour, group]) => draw(group, colour, colours, chosen.length ? 0.35 : 1)),
        ...[false, true].flatMap((ofStops) => draw(chosen.filter(({ row }) => Boolean(row.stop) === ofStops), colours.route(selected), colours, 1)),
      ],
      layout: {
        margin: MARGIN,
        uirevision: "kept",
        dragmode: touchScreen ? false : "zoom",
        xaxis: axis(colours, { side: "top", ...(drawing.clock && rows.length && clockTicks(drawing, day, width)) }),
        yaxis: axis(colours, { range: [bottom + 5, -5], fixedrange: true, showgrid: false, tickvals: labelled.map(({ y }) => y), ticktext: labelled.map(label), ticklabelstandoff: 8 }),
      },
    };
  }

  const drawn = chart(element, figure, { events: { plotly_click: ({ points }) => onPick(points[0].customdata) } });
  return {
    show(view) {
      const { rows, bottom } = rowsOf(drawing, view);
      const kinds = new Set(rows.flatMap(({ steps, stop }) => (stop ? ["window"] : steps.flatMap(stretchesOf).map(([kind]) => kind))));
      for (const key of keys.querySelectorAll("[data-kind]")) key.hidden = !kinds.has(key.dataset.kind);
      element.parentElement.style.height = `${bottom + MARGIN.t + MARGIN.b + 10}px`;
      drawn.show({ rows, bottom, selected: view.selected });
    },
  };
}
