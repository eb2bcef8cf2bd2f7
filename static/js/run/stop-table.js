// The stops of the highlighted route in order, with their times where the instance has any.

import { byId, element, setText } from "../dom.js";
import { isolated } from "../names.js";
import { capitalised, counted, digitsFor, fixed, lasting, moment, number } from "../numbers.js";

function columnsOf(drawing, plan, route) {
  const digits = digitsFor([route.leaves, route.returns, ...route.visits.flat()], 1);
  const time = (value) => (value === undefined ? "" : drawing.clock ? moment(drawing, value) : fixed(value, digits));
  const wait = (value) => (drawing.clock ? lasting(drawing, value) : time(value));
  const window = ({ node }) => {
    const [opens, closes] = [drawing.opens[node], drawing.closes[node]];
    return closes === null ? (opens ? `from ${moment(drawing, opens)}` : "") : `${moment(drawing, opens)}–${moment(drawing, closes)}`;
  };
  const times = [
    ["Arrive", ({ arrive }) => time(arrive)],
    ["Wait", ({ arrive, start }) => (start > arrive ? wait(start - arrive) : "")],
    ["Start", ({ start }) => time(start)],
    ["Leave", ({ leave }) => time(leave)],
  ];
  return [
    ["#", ({ order }) => order ?? "", "quiet"],
    ["Stop", ({ node, order }) => `${order ? "" : "Depot "}${isolated(drawing.ids[node])}`, "id"],
    drawing.names && ["Name", ({ node }) => drawing.names[node], "id named"],
    drawing.demand && ["Demand", ({ node, order }) => (order ? drawing.demand[node].map(number).join(" / ") : "")],
    drawing.opens && ["Window", window],
    ...(plan.timed ? times : []),
  ].filter(Boolean);
}

function callsOf(route) {
  const visits = route.stops.map((node, index) => {
    const [arrive, start, leave] = route.visits[index] ?? [];
    return { node, order: number(index + 1), arrive, start, leave };
  });
  const end = route.open ? [] : [{ node: route.depot, arrive: route.returns }];
  return [{ node: route.depot, leave: route.leaves }, ...visits, ...end];
}

/** Each load dimension against the vehicle's capacity. */
function loadsOf({ demand, loads }, { load, capacity }) {
  return (demand ? load : []).map((amount, at) => {
    const limit = capacity[at];
    const meter = limit ? [element("meter", { max: limit, value: amount, className: amount > limit * (1 + 1e-9) ? "over" : "", ariaHidden: "true" })] : [];
    const name = loads[at] || (load.length > 1 ? `load ${at + 1}` : "load");
    return element("div", {}, element("dt", {}, capitalised(name)), element("dd", {}, number(amount) + (limit === null ? "" : ` of ${number(limit)}`), ...meter));
  });
}

export function showStops(drawing, plan, selected) {
  const index = plan.routes.findIndex((route) => route.key === selected);
  const route = plan.routes[index];
  byId("stops-panel").hidden = byId("to-stops").hidden = !route;
  byId("routes-hint").hidden = Boolean(route);
  if (!route) return;
  const length = `${number(route.distance)} ${drawing.unit}`;
  const vehicle = !route.vehicle ? "No vehicle" : /^\d+$/.test(route.vehicle) ? `Vehicle ${route.vehicle}` : isolated(route.vehicle);
  const facts = [vehicle, counted(route.stops.length, "stop"), length, drawing.priced && `cost ${number(route.cost)}`, route.open && "ends at its last stop"];
  setText(byId("to-stops"), `Stops of route ${route.number ?? index + 1} ↓`);
  setText(byId("stops-title"), `Route ${route.number ?? index + 1}`);
  setText(byId("stops-note"), facts.filter(Boolean).join(" · "));
  byId("loads").replaceChildren(...loadsOf(drawing, route));

  const columns = columnsOf(drawing, plan, route);
  const row = (tag, textOf) =>
    element("tr", {}, ...columns.map((column) => element(tag, { className: column[2] ?? "number", dir: column[0] === "Name" ? "auto" : "ltr" }, textOf(column))));
  const body = element("tbody");
  const faulty = new Set(plan.violations.filter((violation) => violation.route === route.key).map(({ node }) => node));
  for (const call of callsOf(route)) {
    body.appendChild(row("td", ([, text]) => text(call))).classList.toggle("over", Boolean(call.order) && faulty.has(call.node));
  }
  byId("stops").replaceChildren(element("thead", {}, row("th", ([title]) => title)), body);
}
