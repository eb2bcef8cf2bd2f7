// A row and a bar for each route. Rows are updated in place, so focus and clicks survive updates.

import { theme } from "../charts/theme.js";
import { element, setText } from "../dom.js";
import { digitsFor, fixed, number } from "../numbers.js";

function numeric(title, routes, valueOf, className = "number") {
  const digits = digitsFor(routes.map(valueOf), 1);
  return { title, className, text: (route) => fixed(valueOf(route), digits) };
}

function columnsOf(drawing, { routes, timed }) {
  return [
    drawing.depots > 1 && { title: "Depot", className: "id", text: (route) => drawing.ids[route.depot] },
    numeric("Stops", routes, (route) => route.stops.length),
    drawing.demand && { title: "Load", className: "number", text: (route) => route.load.map(number).join(" / ") },
    timed && numeric("Duration", routes, (route) => route.returns - route.leaves, "number wide"),
    numeric("Distance", routes, (route) => route.distance),
    { title: "", className: "bar", text: () => "" },
  ].filter(Boolean);
}

export function routeTable(table, drawing, onPick) {
  const body = table.createTBody();
  let lastSelected = null;
  body.addEventListener("click", ({ target }) => onPick(Number(target.closest("tr").dataset.key)));

  function addRow(columns) {
    const cells = columns.map(({ className }) => element("td", { className }));
    const first = element("td", {}, element("button", { type: "button" }));
    return body.appendChild(element("tr", {}, first, ...cells));
  }

  return (plan, selected) => {
    const columns = columnsOf(drawing, plan);
    if (!table.tHead) {
      const titles = columns.map(({ title, className }) => element("th", { className: title && className }, title));
      table.createTHead().append(element("tr", {}, element("th", {}, "Route"), ...titles));
    }
    const colours = theme();
    const longest = plan.routes.reduce((most, route) => Math.max(most, route.distance), 0) || 1;
    while (body.rows.length > plan.routes.length) body.deleteRow(-1);
    const rows = [...body.rows];
    plan.routes.forEach((route, index) => {
      const row = rows[index] ?? addRow(columns);
      const button = row.querySelector("button");
      row.dataset.key = route.key;
      row.style.setProperty("--route", colours.route(route.key));
      row.style.setProperty("--length", `${(100 * route.distance) / longest}%`);
      setText(button, number(index + 1));
      button.setAttribute("aria-label", `Route ${index + 1}`);
      button.setAttribute("aria-pressed", route.key === selected);
      columns.forEach((column, at) => setText(row.cells[at + 1], column.text(route)));
      if (route.key === selected && selected !== lastSelected) reveal(row, table.parentElement);
    });
    lastSelected = selected;
  };
}

/** Scrolls the table alone: `scrollIntoView` would also move the page away from the map. */
function reveal(row, box) {
  const top = row.offsetTop - box.scrollTop;
  if (top < row.offsetHeight || top > box.clientHeight - row.offsetHeight) {
    box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }
}
