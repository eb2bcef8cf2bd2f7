// The stops of the highlighted route in order, with their times where the instance has any.

import { byId, element, setText } from "../dom.js";
import { counted, digitsFor, fixed, number } from "../numbers.js";

function columnsOf(drawing, plan, route) {
  const digits = digitsFor([route.leaves, route.returns, ...route.visits.flat()], 1);
  const time = (value) => (value === undefined ? "" : fixed(value, digits));
  const window = ({ node }) => {
    const [opens, closes] = [drawing.opens[node], drawing.closes[node]];
    return closes === null ? (opens ? `from ${number(opens)}` : "") : `${number(opens)}–${number(closes)}`;
  };
  const times = [
    ["Arrive", ({ arrive }) => time(arrive)],
    ["Wait", ({ arrive, start }) => (start > arrive ? time(start - arrive) : "")],
    ["Start", ({ start }) => time(start)],
    ["Leave", ({ leave }) => time(leave)],
  ];
  return [
    ["#", ({ order }) => order ?? "", "quiet"],
    ["Stop", ({ node, order }) => `${order ? "" : "Depot "}${drawing.ids[node]}`, "id"],
    drawing.demand && ["Demand", ({ node, order }) => (order ? drawing.demand[node].map(number).join(" / ") : "")],
    drawing.opens && ["Window", window],
    ...(plan.timed ? times : []),
  ].filter(Boolean);
}

function callsOf(plan, route) {
  const visits = route.stops.map((node, index) => {
    const [arrive, start, leave] = route.visits[index] ?? [];
    return { node, order: number(index + 1), arrive, start, leave };
  });
  const end = plan.open ? [] : [{ node: route.depot, arrive: route.returns }];
  return [{ node: route.depot, leave: route.leaves }, ...visits, ...end];
}

export function showStops(drawing, plan, selected) {
  const index = plan.routes.findIndex((route) => route.key === selected);
  const route = plan.routes[index];
  byId("stops-panel").hidden = byId("to-stops").hidden = !route;
  byId("routes-hint").hidden = Boolean(route);
  if (!route) return;
  const length = `${number(route.distance)} ${drawing.unit}`;
  setText(byId("to-stops"), `Stops of route ${index + 1} ↓`);
  setText(byId("stops-title"), `Route ${index + 1}`);
  setText(byId("stops-note"), `Vehicle ${route.vehicle} · ${counted(route.stops.length, "stop")} · ${length}`);

  const columns = columnsOf(drawing, plan, route);
  const row = (tag, textOf) =>
    element("tr", {}, ...columns.map((column) => element(tag, { className: column[2] ?? "number" }, textOf(column))));
  const body = element("tbody");
  for (const call of callsOf(plan, route)) body.append(row("td", ([, text]) => text(call)));
  byId("stops").replaceChildren(element("thead", {}, row("th", ([title]) => title)), body);
}
