// The instance page's panel that says whether distances are estimated or by road.

import { byId, embedded } from "./dom.js";
import { updateFrom } from "./polling.js";

const POLL_MS = 700;

const state = () => byId("roads")?.dataset.state;
const underWay = () => ["queued", "fetching"].includes(state());

/** The places that are too far from a road, as messages by node for the map. */
export const offRoadFaults = () =>
  Object.fromEntries(Object.entries(byId("off-road") ? embedded("off-road") : {}).map(([node, reason]) => [node, [reason]]));

/** Polls while road distances are being fetched, and calls `onEnd` once the page shows the outcome. */
export async function pollRoads(onEnd) {
  if (!underWay()) return;
  let touched = false;
  for (const name of ["pointerdown", "keydown", "input"]) addEventListener(name, () => (touched = true), true);
  while (underWay()) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    await updateFrom(byId("roads").dataset.source, "#roads");
  }
  if (state() === "ready") {
    // Facts, findings and the form all change with the distances. But a reload must not undo what the user began.
    if (!touched) return location.reload();
    await updateFrom(location.href, "[data-checked]");
    for (const field of document.querySelectorAll("[data-field=speed], [data-field=detour]")) field.remove();
  }
  onEnd();
}
