// Joins the parts of the run page to its state.

import { curve } from "../charts/curve.js";
import { byId, onChange } from "../dom.js";
import { routeMap } from "../map/map.js";
import { scaleOf } from "../numbers.js";
import { showLeftOut } from "../plan/left-out.js";
import { planPanels } from "../plan/plan-panels.js";
import { onCurve, showFigures } from "./figures.js";
import { frontPanel } from "./front-panel.js";
import { layerSwitches } from "./layer-switches.js";
import { replay } from "./replay.js";
import { showStatus } from "./status.js";

/** Returns the function that brings the page up to date. */
export function dashboard(data, state) {
  const { drawing, balance } = data;
  const showFront = balance && frontPanel(data, state);
  const showReplay = replay(state);
  const onPick = (key) => state.select(key);
  const showPlan = planPanels(data, onPick);
  const charts = {
    map: routeMap(byId("map"), drawing, { tools: byId("map-tools"), onPick, url: data.url }),
    curve: curve(byId("curve"), { ...data, scale: scaleOf(drawing, data.figure), toggle: byId("curve-whole"), onPick: (number) => state.choose(number) }),
  };

  const visibleLayers = layerSwitches(byId("map-layers"), () => update());
  const showMap = onChange((plan, selected, active, sketch) => charts.map.show({ plan, selected, active, flagged: plan?.unserved, sketch: JSON.parse(sketch) }));

  // The reasons are those of the run's last plan. While it searches, the list would only flicker.
  const showUnserved = onChange((plan, explained) => showLeftOut(drawing, plan, explained ? state.run.findings.filter(({ leftOut }) => leftOut) : []));

  // Bars keep the scale of the cheapest plan, so that the busiest route is seen to shrink along the front.
  const fullBar = () => (balance?.measure === "longest" && state.run.plans[0]?.balance) || 0;

  function update() {
    showStatus(data, state);
    showFigures(data, state);
    showReplay();
    showMap(state.plan, state.selected, state.run.active, JSON.stringify(visibleLayers(state.run.sketch)));
    showPlan(state.plan, state.selected, fullBar());
    showUnserved(state.run.active ? null : state.plan, state.plan?.number === state.run.plans[0]?.number && state.run.version);
    showFront?.();
    charts.curve.show({ run: state.run, marked: onCurve(state) });
  }
  return update;
}
