// The buttons above a run. Downloads and Continue take the plan that is on the map.

import { byId } from "../dom.js";
import { pageOf, renew, send } from "../regions.js";

export function showActions({ run, chosen, kept, connection }) {
  for (const action of document.querySelectorAll("[data-while], [data-needs-plan]")) {
    const wrongTime = action.dataset.while === (run.active ? "ended" : "active");
    const lacksPlan = "needsPlan" in action.dataset && !kept;
    action.hidden = wrongTime || lacksPlan || connection === "gone";
  }
  for (const link of document.querySelectorAll("[data-download]")) link.search = chosen ? `plan=${chosen}` : "";
  if (!byId("stop")) return;
  byId("stop").querySelector("button").disabled = run.stopping;
  byId("continue-from").value = chosen ?? "";
}

export function enableActions() {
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
