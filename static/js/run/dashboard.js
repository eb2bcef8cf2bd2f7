// Joins the parts of the run page to its state.

import { curve } from "../charts/curve.js";
import { routeMap } from "../charts/map.js";
import { onThemeChange } from "../charts/theme.js";
import { timeline } from "../charts/timeline.js";
import { byId, onChange } from "../dom.js";
import { onCurve, showFigures } from "./figures.js";
import { frontPanel } from "./front-panel.js";
import { layerSwitches } from "./layers.js";
import { replay } from "./replay.js";
import { routeTable } from "./route-table.js";
import { showStatus } from "./status.js";
import { showStops } from "./stop-table.js";

/** Returns the function that brings the page up to date. */
export function dashboard(data, state) {
  const { drawing, balance } = data;
  const showRoutes = routeTable(byId("routes"), data, (key) => state.select(key));
  const showFront = balance && frontPanel(data, state);
  const showReplay = replay(state);
  const onPick = (key) => state.select(key);
  const charts = {
    map: routeMap(byId("map"), drawing, { tools: byId("map-tools"), onPick, url: data.url }),
    curve: curve(byId("curve"), { ...data, toggle: byId("curve-whole"), onPick: (number) => state.choose(number) }),
    timeline: timeline(byId("timeline"), drawing, { onPick }),
  };

  const visibleLayers = layerSwitches(byId("map-layers"), () => update());
  const showMap = onChange((plan, selected, active, sketch) => charts.map.show({ plan, selected, active, flagged: plan?.unserved, sketch: JSON.parse(sketch) }));

  const showPlan = onChange((plan, selected, fullBar) => {
    byId("flagged-key").hidden = !plan?.unserved.length;
    byId("no-routes").hidden = Boolean(plan?.routes.length);
    byId("timeline-panel").hidden = !(plan?.timed && plan.routes.length);
    if (!plan) return;
    showRoutes(plan, selected, fullBar);
    showStops(drawing, plan, selected);
    if (plan.timed) charts.timeline.show({ plan, selected });
  });

  // Bars keep the scale of the cheapest plan, so that the busiest route is seen to shrink along the front.
  const fullBar = () => (balance?.measure === "longest" && state.run.plans[0]?.balance) || 0;

  onThemeChange(() => state.plan && showRoutes(state.plan, state.selected, fullBar()));
  addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && !target.closest("dialog, .menu")) state.select(null);
  });

  function update() {
    showStatus(state);
    showFigures(data, state);
    showReplay();
    showMap(state.plan, state.selected, state.run.active, JSON.stringify(visibleLayers(state.run.sketch)));
    showPlan(state.plan, state.selected, fullBar());
    showFront?.();
    charts.curve.show({ run: state.run, marked: onCurve(state) });
  }
  return update;
}
