// The pictures under the street map. They are added once it has loaded, so that routes never wait for them.

import { embedded } from "../dom.js";
import { NOT_FOUND, PAUSE_MS, anyTileArrived, requestTile } from "./tile-requests.js";

const ID = "tiles";
const LAST_LEVEL = 19;
// Pale, so that routes stand out. In the dark, lightness is turned over and the hues are turned back.
const LIGHT = { "brightness-min": 0, "brightness-max": 1, "hue-rotate": 0, saturation: -0.6, opacity: 0.7 };
const DARK = { "brightness-min": 1, "brightness-max": 0, "hue-rotate": 180, saturation: -0.75, opacity: 0.6 };

/** Returns the function that fits them to the theme. */
export function tiles(engine, notes) {
  const { url, attribution } = embedded("tile-server");
  if (!url) return () => {};
  const source = { type: "raster", tiles: [url], tileSize: 256, maxzoom: LAST_LEVEL };
  engine.addLayer({ id: ID, type: "raster", source }, engine.getLayersOrder()[0]);
  containFailures(engine, url, notes);
  notes.credit(attribution);

  return ({ dark }) => {
    for (const [name, value] of Object.entries(dark ? DARK : LIGHT)) engine.setPaintProperty(ID, `raster-${name}`, value);
  };
}

/**
 * Tells of failed tiles in the legend. The engine hears of each as "not found", for which it enlarges a coarser tile.
 * Any other failure it would report as an error of the map, and Plotly would then reject every drawing in progress.
 */
function containFailures(engine, url, notes) {
  const source = engine.getSource(ID);
  const load = source.loadTile.bind(source);
  const failed = new Map(); // The tiles on view that have no picture, with their errors.
  let retryAt = 0;

  function report() {
    for (const tile of failed.keys()) if (tile.aborted) failed.delete(tile);
    const refused = [...failed.values()].some(({ status }) => status !== NOT_FOUND);
    const reason = refused ? ": the tile server refuses or does not answer" : ": the tile server has none for this area";
    if (anyTileArrived()) notes.say("tiles", refused ? "Some streets are missing" : "", reason);
    else notes.say("tiles", failed.size ? "No streets" : "", reason);
  }

  source.loadTile = async (tile) => {
    try {
      await requestTile(tile, load);
      failed.delete(tile);
    } catch (error) {
      if (!failed.size) retryAt = performance.now() + PAUSE_MS;
      failed.set(tile, error);
      throw Object.assign(new Error(error.message), { status: NOT_FOUND });
    } finally {
      report();
    }
  };

  // The engine never asks for a failed tile again. Only a map that is in use tries again, so an idle page stays quiet.
  engine.on("moveend", () => {
    if (!failed.size || performance.now() < retryAt) return;
    retryAt = performance.now() + PAUSE_MS;
    source.setTiles([url]);
  });
  engine.on("error", ({ error }) => console.error(error)); // Plotly's own listeners would hide it.
}
