// Keeping a page up to date by fetching it again. Pages of runs do not poll: they have a websocket (run/socket.js).

import { byId } from "./dom.js";
import { parsePage, updateInPlace } from "./update-in-place.js";

const POLL_MS = 1500;
let lastPollFailed = false;

/** Updates the elements that `selector` matches from the page at `address`. Returns whether the page arrived. */
export async function updateFrom(address, selector) {
  const response = await fetch(address, { redirect: "manual" }).catch(() => null);
  if (response?.ok) updateInPlace(selector, await parsePage(response));
  return Boolean(response?.ok);
}

/** Polls for as long as any element on the page is marked `data-changing`, and calls `onUpdate` after each poll. */
export async function pollWhileChanging(selector, onUpdate) {
  const began = performance.now();
  if (!document.hidden && document.querySelector("[data-changing]")) {
    const arrived = await updateFrom(location.href, selector);
    if (!arrived || lastPollFailed) byId("unreachable").hidden = arrived;
    lastPollFailed = !arrived;
    onUpdate?.();
  }
  // A page that is slow to render is polled less often, which leaves the cores to the solver.
  setTimeout(pollWhileChanging, Math.max(POLL_MS, 5 * (performance.now() - began)), selector, onUpdate);
}
