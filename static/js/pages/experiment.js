import { boxPlots } from "../charts/boxes.js";
import { byId, onChange } from "../dom.js";
import { enableMenus } from "../menus.js";
import { enableStopAndShare } from "../owning.js";
import { followChanges } from "../regions.js";

const plots = boxPlots(byId("boxes"));
const showBoxes = onChange((text) => plots.show(JSON.parse(text)));

function update() {
  showBoxes(byId("boxes-data").textContent);
  if (byId("stop")) byId("stop").hidden = !("changing" in byId("advance").dataset);
}

update();
followChanges("[data-live]", update);
enableMenus();
enableStopAndShare();
