// The pictures under the street map. They are added once it has loaded, so that routes never wait for them.

import { embedded } from "../dom.js";

const ID = "tiles";
const LAST_LEVEL = 19;
// Pale, so that routes stand out. In the dark, lightness is turned over and the hues are turned back.
const LIGHT = { "brightness-min": 0, "brightness-max": 1, "hue-rotate": 0, saturation: -0.6, opacity: 0.7 };
const DARK = { "brightness-min": 1, "brightness-max": 0, "hue-rotate": 180, saturation: -0.75, opacity: 0.6 };

/** Returns the function that fits them to the theme. */
export function tiles(engine, notes) {
  const { url, attribution } = embedded("tile-server");
  if (!url) return () => {};
  let anyLoaded = false;
  engine.on("error", ({ sourceId, error }) => {
    if (sourceId !== ID) console.error(error);
    else if (!anyLoaded) notes.say("tiles", "No streets", ": the tile server does not answer");
  });
  engine.on("sourcedata", ({ sourceId, tile }) => {
    if (sourceId !== ID || tile?.state !== "loaded") return;
    anyLoaded = true;
    notes.say("tiles", "");
  });
  const source = { type: "raster", tiles: [url], tileSize: 256, maxzoom: LAST_LEVEL };
  engine.addLayer({ id: ID, type: "raster", source }, engine.getLayersOrder()[0]);
  notes.credit(attribution);

  return ({ dark }) => {
    for (const [name, value] of Object.entries(dark ? DARK : LIGHT)) engine.setPaintProperty(ID, `raster-${name}`, value);
  };
}
