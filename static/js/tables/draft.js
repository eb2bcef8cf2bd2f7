// The page's link to its draft. Changes are sent one at a time, and the page then follows the server's rendering.

import { byId } from "../dom.js";
import { namesIsolated } from "../names.js";
import { pageOf } from "../polling.js";
import { morph } from "../update-in-place.js";

/** `onRenewed` is called whenever the page has been brought up to date. */
export function draftAt(address, onRenewed) {
  const token = document.querySelector("[name=csrfmiddlewaretoken]").value;
  const query = new URLSearchParams(location.search);
  const unsent = [];
  let stale = false;
  let working = null;
  let typing = null;

  async function ask(path, options) {
    const response = await fetch(address + path, options);
    if (!response.ok) throw new Error(response.statusText);
    return response;
  }

  /** A change leaves the queue only once the server has it, so the next one tries it again. */
  async function catchUp() {
    let refusal = null;
    while (stale) {
      stale = false;
      for (; unsent.length; unsent.shift()) {
        const sent = { method: "POST", body: new URLSearchParams(unsent[0]), headers: { "X-CSRFToken": token } };
        refusal = (await (await ask("/change", sent)).json()).refusal ?? refusal;
      }
      if (stale) continue;
      const page = await pageOf(await ask(`?${query}`));
      if (!stale) renew(page);
    }
    byId("refusal").textContent = namesIsolated(refusal ?? "");
    return !refusal;
  }

  function renew(page) {
    const focused = document.activeElement;
    const home = focused.closest("[data-renewed]");
    for (const region of document.querySelectorAll("[data-renewed]")) morph(region, page.getElementById(region.id), typing);
    if (home && !focused.isConnected) (byId(focused.id) ?? (home.offsetParent ? home : byId("solve"))).focus({ preventScroll: true });
    history.replaceState(null, "", query.size ? `?${query}` : address);
    onRenewed();
  }

  /** Resolves to whether everything so far has gone through. */
  function refresh() {
    stale = true;
    working ??= work();
    return working;
  }

  async function work() {
    document.body.classList.add("busy");
    const accepted = await catchUp().catch(() => null);
    document.body.classList.remove("busy");
    byId("unreachable").hidden = accepted !== null;
    if (accepted === null) byId("unreachable").scrollIntoView({ block: "center" });
    working = null;
    return accepted;
  }

  document.addEventListener("input", ({ target }) => (typing = target));
  for (const name of ["change", "focusout"]) document.addEventListener(name, () => (typing = null), true);
  addEventListener("beforeunload", (event) => unsent.length && event.preventDefault());

  return {
    change(fields) {
      unsent.push(fields);
      return refresh();
    },
    /** Changes what is on view. An empty value takes its key out of the query. */
    view(entries) {
      for (const [key, value] of Object.entries(entries)) {
        if (value) query.set(key, value);
        else query.delete(key);
      }
      return refresh();
    },
    settled: async () => working ?? (unsent.length ? refresh() : true),
  };
}
