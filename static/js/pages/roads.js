// Follows the fetching of road distances on the instance page.

import { byId } from "../dom.js";
import { pageOf, renew } from "../regions.js";

const POLL_MS = 700;

const state = () => byId("roads")?.dataset.state;
const underWay = () => ["queued", "fetching"].includes(state());
let touched = false;

async function renewFrom(address, selector) {
  const response = await fetch(address).catch(() => null);
  if (response?.ok) renew(selector, await pageOf(response));
}

async function follow() {
  await renewFrom(byId("roads").dataset.source, "#roads");
  if (underWay()) return setTimeout(follow, POLL_MS);
  if (state() !== "ready") return;
  // Facts, findings and the form all change with the distances. But a reload must not undo what the user began.
  if (touched) await renewFrom(location.href, "[data-checked]");
  else location.reload();
}

for (const name of ["pointerdown", "keydown", "input"]) addEventListener(name, () => (touched = true), true);
if (underWay()) setTimeout(follow, POLL_MS);
