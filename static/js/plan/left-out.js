// The stops that a plan leaves out or skips, each with its reason and remedy where the run has given them.

import { byId, element, setText } from "../dom.js";
import { namesIsolated } from "../names.js";
import { counted, number } from "../numbers.js";

/** Such as "3 stops left out and 1 optional stop skipped". Empty if the plan serves every stop. */
export function leftOutText(plan) {
  const { unserved = [], skipped = [] } = plan ?? {};
  const parts = [unserved.length && `${counted(unserved.length, "stop")} left out`, skipped.length && `${counted(skipped.length, "optional stop")} skipped`];
  return parts.filter(Boolean).join(" and ");
}

export function showLeftOut(drawing, plan, reasons) {
  const { unserved = [], skipped = [] } = plan ?? {};
  const nodes = [...unserved, ...skipped];
  const why = new Map(reasons.map(({ stop, message }) => [stop, namesIsolated(message)]));
  const columns = [
    ["Stop", (node) => drawing.ids[node], "id"],
    drawing.names && ["Name", (node) => drawing.names[node], "id"],
    drawing.priority && unserved.length && ["Priority", (node) => (drawing.prize?.[node] == null ? number(drawing.priority[node]) : ""), ""],
    skipped.length && ["Prize", (node) => (drawing.prize[node] === null ? "required" : number(drawing.prize[node])), ""],
    why.size && [unserved.length ? "Reason and remedy" : "Reason", (node) => why.get(drawing.ids[node]) ?? "", "reason"],
  ].filter(Boolean);
  const body = element("tbody");
  for (const node of nodes) body.append(element("tr", {}, ...columns.map(([, text, className]) => element("td", { className, dir: className === "id" ? "auto" : "ltr" }, text(node)))));
  byId("left-out").replaceChildren(element("thead", {}, element("tr", {}, ...columns.map(([title]) => element("th", {}, title)))), body);
  setText(byId("left-out-title"), leftOutText(plan));
  setText(byId("left-out-note"), `Marked with ${[unserved.length && "a cross", skipped.length && "a grey ring"].filter(Boolean).join(" or ")} on the map`);
  byId("left-out-panel").hidden = !nodes.length;
}
