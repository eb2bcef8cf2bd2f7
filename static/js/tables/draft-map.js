// The map of a draft's valid rows. It is redrawn only when they change.

import { byId } from "../dom.js";
import { fetchJson } from "../fetch-json.js";
import { routeMap } from "../map/map.js";

/** Returns a function that shows a version of the map. `onPlace` is called with the id of a stop that is clicked. */
export function draftMap(address, onPlace) {
  let wanted = null;
  let map = null;

  return async (version) => {
    if (version === wanted) return;
    wanted = version;
    const answer = await fetchJson(`${address}/drawing`);
    if (version !== wanted) return;
    if (!answer) {
      wanted = null;
      return;
    }
    const { drawing } = answer;
    map?.destroy();
    map = null;
    byId("map-note").textContent = "The stops appear here once their coordinates can be read.";
    byId("map-note").hidden = Boolean(drawing);
    byId("schematic").hidden = !drawing?.schematic;
    if (!drawing) return;
    const onNode = (node) => node >= drawing.depots && onPlace(drawing.ids[node]);
    map = routeMap(byId("map"), drawing, { tools: byId("map-tools"), onNode });
    map.show({});
  };
}
