// A row and a bar for each route. Rows are updated in place, so focus and clicks survive updates.

import { theme } from "../charts/theme.js";
import { element, setText } from "../dom.js";
import { counted, digitsFor, fixed, number } from "../numbers.js";

function numeric(title, routes, valueOf, className = "number") {
  const digits = digitsFor(routes.map(valueOf), 1);
  return { title, className, text: (route) => fixed(valueOf(route), digits) };
}

const WORK = {
  stops: (route) => route.stops.length,
  load: (route) => route.load[0],
  duration: (route) => route.returns - route.leaves,
  distance: (route) => route.distance,
};

/** The workload that the bars show comes last, beside them. */
function columnsOf(drawing, { routes, timed }, workload) {
  const { [workload]: barred, ...others } = {
    stops: numeric("Stops", routes, WORK.stops),
    load: drawing.demand && { title: "Load", className: "number", text: (route) => route.load.map(number).join(" / ") },
    duration: workload === "duration" ? numeric("Duration", routes, WORK.duration) : timed && numeric("Duration", routes, WORK.duration, "number wide"),
    distance: numeric("Distance", routes, WORK.distance),
  };
  return [
    drawing.depots > 1 && { title: "Depot", className: "id", text: (route) => drawing.ids[route.depot] },
    ...Object.values(others),
    barred,
    { title: "", className: "bar", text: () => "" },
  ].filter(Boolean);
}

function showIdle(table, { fleet, measure }, routes) {
  const idle = Math.max(0, fleet - routes);
  const cell = table.tFoot?.rows[0].cells[0] ?? table.createTFoot().insertRow().insertCell();
  cell.colSpan = table.tHead.rows[0].cells.length;
  table.tFoot.hidden = !idle;
  setText(cell, `${counted(idle, "idle vehicle")}${measure === "longest" ? "" : ", counted as zero"}`);
}

/** Returns the function that shows a plan. Its bars are drawn to the scale of `fullBar`, or of the longest. */
export function routeTable(table, { drawing, balance }, onPick) {
  const workload = balance?.workload ?? "distance";
  const body = table.createTBody();
  let lastSelected = null;
  body.addEventListener("click", ({ target }) => onPick(Number(target.closest("tr").dataset.key)));

  function addRow(columns) {
    const cells = columns.map(({ className }) => element("td", { className }));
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
      setText(button, number(index + 1));
      button.setAttribute("aria-label", `Route ${index + 1}`);
      button.setAttribute("aria-pressed", route.key === selected);
      columns.forEach((column, at) => setText(row.cells[at + 1], column.text(route)));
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
