// The map of a draft's good rows. It is drawn anew only when they change.

import { byId } from "../dom.js";
import { routeMap } from "../map/map.js";

/** Gives a function that shows a version of the map. `onPlace` hears the id of a stop that is clicked. */
export function placesMap(address, onPlace) {
  let wanted = null;
  let map = null;

  return async (version) => {
    if (version === wanted) return;
    wanted = version;
    const response = await fetch(`${address}/drawing`).catch(() => null);
    const answer = response?.ok && (await response.json());
    if (version !== wanted) return;
    if (!answer) {
      wanted = null;
      return;
    }
    const { drawing } = answer;
    map?.destroy();
    map = null;
    byId("map-note").textContent = "The stops appear here once their places can be read.";
    byId("map-note").hidden = Boolean(drawing);
    byId("schematic").hidden = !drawing?.schematic;
    if (!drawing) return;
    const onNode = (node) => node >= drawing.depots && onPlace(drawing.ids[node]);
    map = routeMap(byId("map"), drawing, { tools: byId("map-tools"), onNode });
    map.show({});
  };
}
