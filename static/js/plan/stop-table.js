// The steps of the highlighted route in order, with their goods and times where the instance has any.

import { byId, element, setText } from "../dom.js";
import { isolated } from "../names.js";
import { counted, digitsFor, durationText, fixed, number, timeOfDay, timeWindow } from "../numbers.js";
import { capitalised } from "../text.js";
import { isOverloaded, loadName, loadText } from "./loads.js";
import { amountsText, goodsText, stepName } from "./step-text.js";
import { stepsOf } from "./steps.js";

function timeColumns(drawing, route) {
  const digits = digitsFor([route.leaves, route.returns, ...route.visits.flat()], 1);
  const time = (value) => (drawing.clock ? timeOfDay(drawing, value) : fixed(value, digits));
  const length = (value) => (value > 0 ? (drawing.clock ? durationText(drawing, value) : time(value)) : "");
  const hasWork = ({ kind, start, leave }) => leave > start || !["start", "end"].includes(kind);
  return [
    ["Arrive", ({ kind, arrive }) => (["start", "break"].includes(kind) ? "" : time(arrive))],
    ["Wait", ({ arrive, start }) => length(start - arrive)],
    ["Start", (step) => (hasWork(step) ? time(step.start) : "")],
    ["Setup", ({ setup }) => length(setup)],
    ["Leave", ({ kind, leave }) => (kind === "end" ? "" : time(leave))],
  ];
}

/** Where the load only falls, each stop's demand says all. */
function goodsColumns(drawing, route) {
  if (!route.day || !(drawing.collected || drawing.shipments.length || route.reloads.length)) {
    return [drawing.demand && ["Demand", ({ kind, node }) => (kind === "stop" ? amountsText(drawing.demand[node]) : "")]];
  }
  return [["Goods", (step) => goodsText(drawing, step), "goods"], drawing.demand && ["Aboard", ({ kind, load }) => (["break", "end"].includes(kind) ? "" : amountsText(load))]];
}

/** A column that would be empty for this route is left out. */
function columnsOf(drawing, plan, route, steps) {
  return [
    ["#", ({ kind, at }) => (kind === "stop" ? number(at + 1) : ""), "quiet"],
    ["Stop", (step) => (step.kind === "stop" ? isolated(drawing.ids[step.node]) : stepName(drawing, step)), "id"],
    drawing.names && ["Name", ({ node }) => drawing.names[node] ?? "", "id named"],
    ...goodsColumns(drawing, route),
    drawing.skills && ["Skills", ({ node }) => (drawing.skills[node] ?? []).map(isolated).join(", "), "id"],
    drawing.release && ["Ready", ({ node }) => (drawing.release[node] ? timeOfDay(drawing, drawing.release[node]) : "")],
    drawing.opens && ["Window", ({ node }) => timeWindow(drawing, node).replaceAll(", ", "\n"), "number windows"],
    ...(plan.timed ? timeColumns(drawing, route) : []),
  ].filter((column) => column && steps.some(column[1]));
}

function factsOf(drawing, route) {
  const vehicle = !route.vehicle ? "No vehicle" : /^\d+$/.test(route.vehicle) ? `Vehicle ${route.vehicle}` : isolated(route.vehicle);
  return [
    vehicle,
    route.skills.length && `skills: ${route.skills.map(isolated).join(", ")}`,
    counted(route.stops.length, "stop") + (route.reloads.length ? ` in ${counted(route.reloads.length + 1, "trip")}` : ""),
    `${number(route.distance)} ${drawing.unit}`,
    drawing.priced && `cost ${number(route.cost)}`,
    route.openStart && "starts at its first stop",
    route.open && "ends at its last stop",
  ].filter(Boolean);
}

/** Each load dimension against the vehicle's capacity. */
function loadsOf(drawing, route) {
  const peak = drawing.collected || route.reloads.length ? "at most " : "";
  return (drawing.demand ? route.load : []).map((amount, at) => {
    const limit = route.capacity[at];
    const meter = limit ? [element("meter", { max: limit, value: amount, className: isOverloaded(route, at) ? "over" : "", ariaHidden: "true" })] : [];
    return element("div", {}, element("dt", {}, capitalised(loadName(drawing, at))), element("dd", {}, peak + loadText(route, at), ...meter));
  });
}

export function showStops(drawing, plan, selected) {
  const index = plan.routes.findIndex((route) => route.key === selected);
  const route = plan.routes[index];
  byId("stops-panel").hidden = byId("to-stops").hidden = !route;
  byId("routes-hint").hidden = Boolean(route);
  if (!route) return;
  setText(byId("to-stops"), `Stops of route ${route.number ?? index + 1} ↓`);
  setText(byId("stops-title"), `Route ${route.number ?? index + 1}`);
  setText(byId("stops-note"), factsOf(drawing, route).join(" · "));
  byId("loads").replaceChildren(...loadsOf(drawing, route));

  const steps = stepsOf(route);
  const columns = columnsOf(drawing, plan, route, steps);
  const row = (tag, textOf) =>
    element("tr", {}, ...columns.map((column) => element(tag, { className: column[2] ?? "number", dir: column[0] === "Name" ? "auto" : "ltr" }, textOf(column))));
  const body = element("tbody");
  const faulty = new Set(plan.violations.filter((violation) => violation.route === route.key).map(({ node }) => node));
  for (const step of steps) {
    const added = body.appendChild(row("td", ([, text]) => text(step)));
    added.dataset.kind = step.kind;
    added.classList.toggle("over", step.kind === "stop" && faulty.has(step.node));
  }
  byId("stops").replaceChildren(element("thead", {}, row("th", ([title]) => title)), body);
}
