// The Stop button and the Share dialog of a run, a comparison or an experiment. Neither leaves the page.

import { byId } from "./dom.js";
import { submitInBackground } from "./forms.js";
import { parsePage, updateInPlace } from "./update-in-place.js";

/** `onShared` is called after a share link has been created or revoked. */
export function enableStopAndShare(onShared) {
  if (!byId("stop")) return;
  byId("stop").addEventListener("submit", (event) => {
    event.preventDefault();
    submitInBackground(event.target, { redirect: "manual" });
  });

  const dialog = byId("share");
  dialog.addEventListener("submit", async (event) => {
    event.preventDefault();
    const response = await submitInBackground(event.target);
    if (!response) return dialog.close();
    updateInPlace("#share-form", await parsePage(response));
    onShared?.();
    dialog.querySelector("[autofocus]").focus();
  });
  dialog.addEventListener("click", async ({ target }) => {
    if (target.id !== "copy-link") return;
    byId("share-link").select();
    try {
      await navigator.clipboard.writeText(byId("share-link").value);
      target.textContent = "Copied";
    } catch {
      target.textContent = "Press Ctrl-C"; // Browsers give the clipboard only to localhost and https.
    }
  });
}
