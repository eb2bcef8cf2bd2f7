// The stops of the highlighted route in order, with their times where the instance has any.

import { byId, element, setText } from "../dom.js";
import { isolated } from "../names.js";
import { counted, digitsFor, durationText, fixed, number, timeOfDay, timeWindow } from "../numbers.js";
import { capitalised } from "../text.js";
import { isOverloaded, loadName, loadText } from "./loads.js";

function columnsOf(drawing, plan, route) {
  const digits = digitsFor([route.leaves, route.returns, ...route.visits.flat()], 1);
  const time = (value) => (value === undefined ? "" : drawing.clock ? timeOfDay(drawing, value) : fixed(value, digits));
  const wait = (value) => (drawing.clock ? durationText(drawing, value) : time(value));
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
    drawing.opens && ["Window", ({ node }) => timeWindow(drawing, node)],
    ...(plan.timed ? times : []),
  ].filter(Boolean);
}

function visitsOf(route) {
  const visits = route.stops.map((node, index) => {
    const [arrive, start, leave] = route.visits[index] ?? [];
    return { node, order: number(index + 1), arrive, start, leave };
  });
  const end = route.open ? [] : [{ node: route.depot, arrive: route.returns }];
  return [{ node: route.depot, leave: route.leaves }, ...visits, ...end];
}

/** Each load dimension against the vehicle's capacity. */
function loadsOf(drawing, route) {
  return (drawing.demand ? route.load : []).map((amount, at) => {
    const limit = route.capacity[at];
    const meter = limit ? [element("meter", { max: limit, value: amount, className: isOverloaded(route, at) ? "over" : "", ariaHidden: "true" })] : [];
    return element("div", {}, element("dt", {}, capitalised(loadName(drawing, at))), element("dd", {}, loadText(route, at), ...meter));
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
  for (const visit of visitsOf(route)) {
    body.appendChild(row("td", ([, text]) => text(visit))).classList.toggle("over", Boolean(visit.order) && faulty.has(visit.node));
  }
  byId("stops").replaceChildren(element("thead", {}, row("th", ([title]) => title)), body);
}
