import { boxPlots } from "../charts/box-plots.js";
import { byId, onChange } from "../dom.js";
import { enableMenus } from "../menus.js";
import { pollWhileChanging } from "../polling.js";
import { enableStopAndShare } from "../stop-and-share.js";

const plots = boxPlots(byId("boxes"));
const showBoxes = onChange((text) => plots.show(JSON.parse(text)));

function update() {
  showBoxes(byId("boxes-data").textContent);
  if (byId("stop")) byId("stop").hidden = !("changing" in byId("experiment-progress").dataset);
}

update();
pollWhileChanging("[data-live]", update);
enableMenus();
enableStopAndShare();
