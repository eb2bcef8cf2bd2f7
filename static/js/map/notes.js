// The notes in a map's legend, and the credit for its tiles and road data.

import { element } from "../dom.js";

const OSM = "OpenStreetMap";
const OSM_TERMS = "https://www.openstreetmap.org/copyright";

export function mapNotes(map, signal) {
  const legend = map.parentElement.querySelector(".legend");
  const credits = element("p", { className: "credit" });
  const credited = new Set();
  const tags = new Map();
  signal.addEventListener("abort", () => {
    for (const note of [credits, ...tags.values()]) note.remove();
  });

  return {
    /** Shows one remark per topic. An empty remark removes it. The `detail` is hidden on a phone. */
    say(topic, remark, detail = "") {
      if (!tags.has(topic)) tags.set(topic, element("span", { className: "tag", role: "status" }));
      const tag = tags.get(topic);
      if (tag.textContent !== remark + detail) tag.replaceChildren(remark, element("span", { className: "wide" }, detail));
      if (!remark) tag.remove();
      else if (!tag.isConnected) legend?.append(tag);
    },

    /** Shows or hides each of these keys of the legend, by its class. */
    showKeys(shown) {
      for (const [name, isShown] of Object.entries(shown)) legend?.querySelector(`.key.${name}`)?.toggleAttribute("hidden", !isShown);
    },

    credit(text) {
      if (!text || [...credited].some((other) => other.includes(text))) return;
      const link = text.includes(OSM) && element("a", { href: OSM_TERMS, target: "_blank", rel: "noreferrer" }, text);
      credits.append(credited.size ? " · " : "", link || text);
      credited.add(text);
      map.after(credits);
    },
  };
}
