// The symbols and text of a street map's traces, as elements that move with it. map.css gives their shapes.

import { element } from "../dom.js";
import { near } from "./projection.js";

/** Undoes `escapedName`, and drops the markup around it. */
const unescaped = (label) => label.replace(/<\/?b>/g, "").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

export function pins(holder, signal) {
  const layer = element("div", { className: "pins" });
  let shown = [];
  signal.addEventListener("abort", () => layer.remove());

  function pinsOf({ lon, lat, marker, text }) {
    if (!marker?.symbol && !text) return [];
    return lon.flatMap((_, at) => {
      if (lon[at] === null || !(marker.symbol || text[at])) return [];
      const pin = element("div", { className: `pin ${marker.symbol ?? ""}` }, element("span", {}, unescaped(text?.[at] ?? "")));
      if (Array.isArray(marker.color)) pin.style.setProperty("--pin", marker.color[at]);
      pin.style.setProperty("--size", `${marker.size}px`);
      return [{ pin, lon: lon[at], lat: lat[at] }];
    });
  }

  return {
    show(traces) {
      shown = traces.flatMap(pinsOf);
    },
    place(maplibre) {
      const { lng } = maplibre.getCenter();
      for (const { pin, lon, lat } of shown) {
        const { x, y } = maplibre.project([near(lon, lng), lat]);
        pin.style.translate = `${x}px ${y}px`;
      }
      if (layer.firstChild !== (shown[0]?.pin ?? null)) layer.replaceChildren(...shown.map(({ pin }) => pin));
      if (!layer.isConnected) holder.append(layer);
    },
  };
}
