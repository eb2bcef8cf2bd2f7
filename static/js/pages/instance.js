import { byId, embedded } from "../dom.js";
import { submitInBackground } from "../forms.js";
import { routeMap } from "../map/map.js";
import { enableMenus } from "../menus.js";
import { pollWhileChanging } from "../polling.js";
import { pollRoads, offRoadFaults } from "../roads-panel.js";
import { parsePage, updateInPlace } from "../update-in-place.js";

const drawing = embedded("drawing");
const nodeOf = new Map(drawing.ids.map((id, node) => [id, node]));
const map = routeMap(byId("map"), drawing, { tools: byId("map-tools") });
const form = byId("run-form");
let latest = 0;
let saving = Promise.resolve();

function showFindings() {
  const flagged = embedded("flagged").map((id) => nodeOf.get(id));
  byId("flagged-key").hidden = !flagged.length;
  map.show({ flagged, faults: offRoadFaults() });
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
  // Edits are sent one at a time. Otherwise an earlier edit could arrive last and overwrite a later one.
  saving = saving.then(() => submitInBackground(form, { extra: { action: "apply" } }));
  const response = await saving;
  const page = response && (await parsePage(response));
  if (!page || request !== latest) return;
  updateInPlace("[data-checked]", page);
  showFindings();
});

// A field is saved when it loses the focus. If this click caused that, wait for the save before leaving.
byId("to-tables")?.addEventListener("click", async (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  await saving;
  location.assign(byId("to-tables").href);
});

enableMenus();
offerBalance();
showFindings();
pollRoads(showFindings);
pollWhileChanging("#past-runs, #compiling");
