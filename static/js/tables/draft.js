// Saves the changes made on the tables page to the draft on the server.
//
// Only the server interprets tables. So each change is queued and sent in order, and once the queue is empty the page
// is fetched again and updated in place.

import { byId } from "../dom.js";
import { namesIsolated } from "../names.js";
import { parsePage, updateInPlace } from "../update-in-place.js";

/** `onUpdate` is called whenever the page has been brought up to date. */
export function draftAt(address, onUpdate) {
  const token = document.querySelector("[name=csrfmiddlewaretoken]").value;
  const query = new URLSearchParams(location.search);
  const unsent = [];
  let stale = false;
  let working = null;
  let typing = null;

  async function request(path, options) {
    const response = await fetch(address + path, options);
    if (!response.ok) throw new Error(response.statusText);
    return response;
  }

  /** A change leaves the queue only once the server has it. After a failure it is sent again with the next change. */
  async function catchUp() {
    let refusal = null;
    while (stale) {
      stale = false;
      for (; unsent.length; unsent.shift()) {
        const sent = { method: "POST", body: new URLSearchParams(unsent[0]), headers: { "X-CSRFToken": token } };
        refusal = (await (await request("/change", sent)).json()).refusal ?? refusal;
      }
      if (stale) continue;
      const page = await parsePage(await request(`?${query}`));
      if (!stale) update(page);
    }
    byId("refusal").textContent = namesIsolated(refusal ?? "");
    return !refusal;
  }

  function update(page) {
    const region = document.activeElement.closest("[data-renewed]");
    // Only the user opens and closes the folds of the fleet's form.
    for (const { id, open } of document.querySelectorAll("#fleet details")) page.getElementById(id)?.toggleAttribute("open", open);
    updateInPlace("[data-renewed]", page, { typing });
    // The control that had the focus may be gone, like the buttons of a question that has been answered.
    if (region && document.activeElement === document.body) (region.offsetParent ? region : byId("solve")).focus({ preventScroll: true });
    history.replaceState(null, "", query.size ? `?${query}` : address);
    onUpdate();
  }

  /** Resolves to true if the server has accepted every change so far. */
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
