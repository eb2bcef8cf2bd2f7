// The instance page's panel on where its distances come from.

import { byId, embedded } from "./dom.js";
import { pageOf, renew } from "./polling.js";

const POLL_MS = 700;

const state = () => byId("roads")?.dataset.state;
const underWay = () => ["queued", "fetching"].includes(state());

/** The places that the roads do not serve, as faults for the map. */
export const offRoad = () =>
  Object.fromEntries(Object.entries(byId("off-road") ? embedded("off-road") : {}).map(([node, reason]) => [node, [reason]]));

async function renewFrom(address, selector) {
  const response = await fetch(address).catch(() => null);
  if (response?.ok) renew(selector, await pageOf(response));
}

/** Shows the progress of a fetch, and calls `onEnd` once the page has its outcome. */
export async function followRoads(onEnd) {
  if (!underWay()) return;
  let touched = false;
  for (const name of ["pointerdown", "keydown", "input"]) addEventListener(name, () => (touched = true), true);
  while (underWay()) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    await renewFrom(byId("roads").dataset.source, "#roads");
  }
  if (state() === "ready") {
    // Facts, findings and the form all change with the distances. But a reload must not undo what the user began.
    if (!touched) return location.reload();
    await renewFrom(location.href, "[data-checked]");
    for (const field of document.querySelectorAll("[data-field=speed], [data-field=detour]")) field.remove();
  }
  onEnd();
}
