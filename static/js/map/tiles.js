// The tiles of the street map. They are added once the map has loaded, so that routes never wait for them.

import { embedded } from "../dom.js";
import { NOT_FOUND, PAUSE_MS, anyTileArrived, requestTile } from "./tile-requests.js";

const ID = "tiles";
const LAST_LEVEL = 19;
// Pale, so that routes stand out. The dark theme inverts the colours, and rotates the hues back.
const LIGHT = { "brightness-min": 0, "brightness-max": 1, "hue-rotate": 0, saturation: -0.6, opacity: 0.7 };
const DARK = { "brightness-min": 1, "brightness-max": 0, "hue-rotate": 180, saturation: -0.75, opacity: 0.6 };

/** Adds the tiles, and returns a function that adapts them to the theme. */
export function tiles(maplibre, notes) {
  const { url, attribution } = embedded("tile-server");
  if (!url) return () => {};
  const source = { type: "raster", tiles: [url], tileSize: 256, maxzoom: LAST_LEVEL };
  maplibre.addLayer({ id: ID, type: "raster", source }, maplibre.getLayersOrder()[0]);
  containFailures(maplibre, url, notes);
  notes.credit(attribution);

  return ({ dark }) => {
    for (const [name, value] of Object.entries(dark ? DARK : LIGHT)) maplibre.setPaintProperty(ID, `raster-${name}`, value);
  };
}

/**
 * Reports failed tiles in the legend, and passes every failure to MapLibre as "not found". MapLibre then enlarges a
 * coarser tile. It would report any other failure as an error of the map, and Plotly would then reject every drawing in progress.
 */
function containFailures(maplibre, url, notes) {
  const source = maplibre.getSource(ID);
  const load = source.loadTile.bind(source);
  const failed = new Map(); // The tiles on view that have no picture, with their errors.
  let retryAt = 0;

  function report() {
    for (const tile of failed.keys()) if (tile.aborted) failed.delete(tile);
    const refused = [...failed.values()].some(({ status }) => status !== NOT_FOUND);
    const reason = refused ? ": the tile server refuses requests or does not respond" : ": the tile server has no tiles for this area";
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

  // MapLibre never asks for a failed tile again. Only a map that is in use tries again, so an idle page stays quiet.
  maplibre.on("moveend", () => {
    if (!failed.size || performance.now() < retryAt) return;
    retryAt = performance.now() + PAUSE_MS;
    source.setTiles([url]);
  });
  maplibre.on("error", ({ error }) => console.error(error)); // Plotly's own listeners would hide it.
}
