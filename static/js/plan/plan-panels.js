// The routes, the timeline and the chosen route's stops: the panels that the pages of runs and uploaded plans share.

import { loadProfile } from "../charts/load-profile.js";
import { onThemeChange } from "../charts/theme.js";
import { timeline } from "../charts/timeline.js";
import { byId, onChange, setText } from "../dom.js";
import { routeTable } from "./route-table.js";
import { showStops } from "./stop-table.js";

/** Returns the function that shows a plan. `onPick` is called with a route's key, or with null on Escape. */
export function planPanels(data, onPick) {
  const showRoutes = routeTable(byId("routes"), data, onPick);
  const times = timeline(byId("timeline"), data.drawing, { keys: byId("timeline-keys"), onPick });
  const loads = loadProfile(byId("load-profile"), data.drawing);
  let shown = null;

  onThemeChange(() => shown && showRoutes(...shown));
  addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && !target.closest("dialog, .menu")) onPick(null);
  });

  return onChange((plan, selected, fullBar) => {
    byId("flagged-key").hidden = !plan?.unserved.length;
    byId("no-routes").hidden = Boolean(plan?.routes.length);
    if (plan) setText(byId("no-routes"), "The plan has no routes.");
    byId("timeline-panel").hidden = !(plan?.timed && plan.routes.length);
    if (!plan) return;
    shown = [plan, selected, fullBar];
    showRoutes(...shown);
    showStops(data.drawing, plan, selected);
    loads.show(plan.routes.find((route) => route.key === selected));
    if (plan.timed) times.show({ plan, selected });
  });
}
