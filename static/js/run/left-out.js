// The stops that a plan leaves out, each with its reason and remedy where the run has given them.

import { byId, element, setText } from "../dom.js";
import { namesIsolated } from "../names.js";
import { counted } from "../numbers.js";

export function showLeftOut(drawing, nodes, reasons) {
  const why = new Map(reasons.map(({ stop, message }) => [stop, namesIsolated(message)]));
  const columns = [
    ["Stop", (node) => drawing.ids[node], "id"],
    drawing.names && ["Name", (node) => drawing.names[node], "id"],
    why.size && ["Reason and remedy", (node) => why.get(drawing.ids[node]) ?? "", "reason"],
  ].filter(Boolean);
  const body = element("tbody");
  for (const node of nodes) body.append(element("tr", {}, ...columns.map(([, text, className]) => element("td", { className, dir: className === "id" ? "auto" : "ltr" }, text(node)))));
  byId("left-out").replaceChildren(element("thead", {}, element("tr", {}, ...columns.map(([title]) => element("th", {}, title)))), body);
  setText(byId("left-out-title"), `${counted(nodes.length, "stop")} left out`);
  byId("left-out-panel").hidden = !nodes.length;
}
