import { byId, embedded } from "../dom.js";
import { routeMap } from "../map/map.js";
import { enableMenus } from "../menus.js";
import { followChanges, pageOf, renew, send } from "../polling.js";
import { followRoads, offRoad } from "../roads-panel.js";

const drawing = embedded("drawing");
const nodeOf = new Map(drawing.ids.map((id, node) => [id, node]));
const map = routeMap(byId("map"), drawing, { tools: byId("map-tools") });
const form = byId("run-form");
let latest = 0;
let saving = Promise.resolve();

function showFindings() {
  const flagged = embedded("flagged").map((id) => nodeOf.get(id));
  byId("flagged-key").hidden = !flagged.length;
  map.show({ flagged, faults: offRoad() });
}

/** Fewest vehicles and the longest route cannot be traded against balance. */
function offerBalance() {
  const { balance, objective } = form.elements;
  balance.disabled = ["vehicles", "longest"].includes(objective.value);
  if (balance.disabled) balance.value = "";
}

form.addEventListener("change", async () => {
  offerBalance();
  for (const group of form.querySelectorAll("[data-algorithm]")) {
    group.hidden = group.dataset.algorithm !== new FormData(form).get("algorithm");
  }
  const request = ++latest;
  // One at a time, or an earlier edit could arrive last and be the one that is kept.
  const response = await (saving = saving.then(() => send(form, { extra: { action: "apply" } })));
  const page = response && (await pageOf(response));
  if (!page || request !== latest) return;
  renew("[data-checked]", page);
  showFindings();
});

// A field is saved as it is left, which may be by the very click that goes to the tables.
byId("to-tables")?.addEventListener("click", async (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  await saving;
  location.assign(byId("to-tables").href);
});

enableMenus();
offerBalance();
showFindings();
followRoads(showFindings);
followChanges("#past-runs, #compiling");
