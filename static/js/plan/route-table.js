// A row and a bar for each route. Rows are updated in place, so focus and clicks survive updates.

import { theme } from "../charts/theme.js";
import { element, setText } from "../dom.js";
import { isolated } from "../names.js";
import { counted, digitsFor, durationText, fixed, number, percent } from "../numbers.js";
import { capitalised } from "../text.js";
import { isOverloaded, loadName, loadText } from "./loads.js";

function numeric(title, routes, getValue, className = "number") {
  const digits = digitsFor(routes.map(getValue), 1);
  return { title, className, text: (route) => fixed(getValue(route), digits) };
}

const WORK = {
  stops: (route) => route.stops.length,
  load: (route) => route.carried[0],
  duration: (route) => route.returns - route.leaves,
  driving: (route) => route.driving,
  distance: (route) => route.distance,
};
const TIMES = ["duration", "driving"];

const amount = (value) => fixed(value, digitsFor([value], Math.abs(value) < 100 ? 1 : 0));

const STOPS_COLUMN = {
  title: "Stops",
  className: "number",
  text: (route) => [route.stops.length, route.max_stops].filter(Boolean).map(amount).join(" / "),
  over: (route) => route.stops.length > (route.max_stops ?? Infinity),
};

/** A single load dimension shows its amounts. Several dimensions show percentages, with the amounts on hover. */
function loadColumns(drawing, routes) {
  const dimensions = drawing.demand?.[0].length ?? 0;
  return Array.from({ length: dimensions }, (_, at) => {
    const amounts = (route) => loadText(route, at, { separator: " / ", format: amount });
    const share = (route) => (route.capacity[at] ? percent(route.load[at] / route.capacity[at], 0) : amounts(route));
    const name = loadName(drawing, at);
    const shared = dimensions > 1 && routes.some((route) => route.capacity[at]);
    return {
      title: capitalised(shared ? name.replace(/\s*\(.*\)$/, "") : name),
      className: "number",
      text: dimensions > 1 ? share : amounts,
      hint: (route) => `${isolated(capitalised(name))}: ${drawing.collected || route.reloads.length ? "at most " : ""}${loadText(route, at)}`,
      over: (route) => isOverloaded(route, at),
    };
  });
}

/** The workload that the bars show comes last, beside them. */
function columnsOf(drawing, { routes, timed }, workload) {
  // Columns of the class "wide" are hidden on a phone.
  const classOf = (name) => (workload === name ? "number" : "number wide");
  const length = drawing.distanceName === "Distance" ? "Distance" : "Travel";
  const time = (title, name) =>
    drawing.clock
      ? { title, className: classOf(name), text: (route) => durationText(drawing, WORK[name](route)).replace(/(h \d\d) min/, "$1") }
      : numeric(title, routes, WORK[name], classOf(name));
  const { [workload]: withBar, ...others } = {
    stops: STOPS_COLUMN,
    trips: (drawing.reloads || routes.some((route) => route.reloads.length)) && { title: "Trips", className: "number", text: (route) => number(route.reloads.length + 1) },
    load: loadColumns(drawing, routes),
    duration: (timed || workload === "duration") && time("Duration", "duration"),
    driving: workload === "driving" && time("Driving", "driving"),
    distance: numeric(drawing.unit === "km" ? "km" : drawing.unit === "min" ? `${length} (min)` : length, routes, WORK.distance, TIMES.includes(workload) ? "number wide" : "number"),
  };
  const id = (title, text) => ({ title, className: "id", text, hint: text });
  return [
    drawing.namesVehicles && id("Vehicle", (route) => route.vehicle || "none"),
    drawing.depots - drawing.ends.length > 1 && id("Depot", (route) => (route.openStart ? "–" : drawing.ids[route.depot])),
    ...Object.values(others),
    withBar,
    { title: "", className: "bar", text: () => "" },
  ].flat().filter(Boolean);
}

function showIdle(table, { fleet, measure }, routes) {
  const idle = Math.max(0, fleet - routes);
  const cell = table.tFoot?.rows[0].cells[0] ?? table.createTFoot().insertRow().insertCell();
  cell.colSpan = table.tHead.rows[0].cells.length;
  table.tFoot.hidden = !idle;
  setText(cell, `${counted(idle, "idle vehicle")}${measure === "longest" ? "" : ", counted as zero"}`);
}

/** Returns the function that shows a plan. Its bars are drawn to the scale of `fullBar`, or of the longest. */
export function routeTable(table, { drawing, balance, figure }, onPick) {
  const workload = balance?.workload ?? (TIMES.includes(figure) ? figure : "distance");
  const body = table.createTBody();
  let lastSelected = null;
  body.addEventListener("click", ({ target }) => onPick(Number(target.closest("tr").dataset.key)));

  function addRow(columns) {
    const cells = columns.map(({ className }) => element("td", { className, dir: className === "id" ? "auto" : "ltr" }));
    const first = element("td", {}, element("button", { type: "button" }));
    return body.appendChild(element("tr", {}, first, ...cells));
  }

  return (plan, selected, fullBar) => {
    const columns = columnsOf(drawing, plan, workload);
    if (!table.tHead) {
      const titles = columns.map(({ title, className }) => element("th", { className: title && className }, title));
      table.createTHead().append(element("tr", {}, element("th", {}, "Route"), ...titles));
    }
    const colours = theme();
    const longest = plan.routes.reduce((most, route) => Math.max(most, WORK[workload](route)), fullBar) || 1;
    while (body.rows.length > plan.routes.length) body.deleteRow(-1);
    const rows = [...body.rows];
    plan.routes.forEach((route, index) => {
      const row = rows[index] ?? addRow(columns);
      const button = row.querySelector("button");
      row.dataset.key = route.key;
      row.style.setProperty("--route", colours.route(route.key));
      row.style.setProperty("--length", `${(100 * WORK[workload](route)) / longest}%`);
      row.classList.toggle("faulty", Boolean(route.faulty));
      setText(button, number(route.number ?? index + 1));
      button.setAttribute("aria-label", `Route ${route.number ?? index + 1}${route.faulty ? ", which breaks a rule" : ""}`);
      button.setAttribute("aria-pressed", route.key === selected);
      columns.forEach(({ text, hint, over }, at) => {
        const cell = row.cells[at + 1];
        setText(cell, text(route));
        if (hint) cell.title = hint(route);
        if (over) cell.classList.toggle("over", over(route));
      });
      if (route.key === selected && selected !== lastSelected) reveal(row, table.parentElement);
    });
    lastSelected = selected;
    if (balance) showIdle(table, balance, plan.routes.length);
  };
}

/** Scrolls the table alone: `scrollIntoView` would also move the page away from the map. */
function reveal(row, box) {
  const top = row.offsetTop - box.scrollTop;
  if (top < row.offsetHeight || top > box.clientHeight - 2 * row.offsetHeight) {
    box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }
}
