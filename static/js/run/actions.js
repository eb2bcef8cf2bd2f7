// The buttons above a run. Downloads, the share link and new runs take the plan that is on the map.

import { byId } from "../dom.js";
import { carryChoice } from "./choice-links.js";
import { choiceOf, queryOf } from "./choice.js";

export function showActions({ run, choice, wanted, kept, connection }) {
  for (const action of document.querySelectorAll("[data-while], [data-needs-plan], [data-needs-front]")) {
    const wrongTime = action.dataset.while === (run.active ? "ended" : "active");
    const lacksPlan = "needsPlan" in action.dataset && !kept;
    const lacksFront = "needsFront" in action.dataset && run.status !== "feasible";
    action.hidden = wrongTime || lacksPlan || lacksFront || connection === "gone";
  }
  if (byId("what-fits")) byId("what-fits").hidden = run.active || run.status === "feasible" || Boolean(run.error) || connection === "gone";
  // Without a query, a download of a front has all its plans.
  const query = queryOf(run.front && wanted ? choiceOf(run, wanted.number) : choice);
  for (const link of document.querySelectorAll("[data-download]")) link.search = query;
  carryChoice(queryOf(choice));
  if (!byId("stop")) return;
  byId("stop").querySelector("button").disabled = run.stopping;
  for (const field of document.querySelectorAll("[data-start]")) field.value = choice ? wanted.number : "";
}
