// Stop and Share, which the owner of a run, a comparison or an experiment uses without leaving its page.

import { byId } from "./dom.js";
import { pageOf, renew, send } from "./polling.js";

/** `onShared` hears that the dialog has been renewed. */
export function enableStopAndShare(onShared) {
  if (!byId("stop")) return;
  byId("stop").addEventListener("submit", (event) => {
    event.preventDefault();
    send(event.target, { redirect: "manual" });
  });

  const dialog = byId("share");
  dialog.addEventListener("submit", async (event) => {
    event.preventDefault();
    const response = await send(event.target);
    if (!response) return dialog.close();
    renew("#share-form", await pageOf(response));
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
