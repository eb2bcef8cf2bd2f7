// The map of each run in a comparison.

import { onChange, setText } from "../dom.js";
import { routeMap } from "../map/map.js";
import { namesIsolated } from "../names.js";
import { balanceScale, counted, scaleOf } from "../numbers.js";
import { activityText } from "../run/status-text.js";

/** Returns the function that updates the map. */
export function showOnMap({ drawing, figure }, entry) {
  const panel = document.querySelector(`.maps [data-entry="${entry.rank}"]`);
  const [canvas, tools, note, caption] = [".chart", ".map-tools", ".map-note", ".caption"].map((part) => panel.querySelector(part));
  const map = routeMap(canvas, { ...drawing, byRoad: entry.byRoad }, { tools, url: entry.url, onPick: (key) => entry.state.select(key) });
  const show = onChange((plan, selected, active) => map.show({ plan, selected, active, flagged: plan?.unserved }));

  function describe(figures) {
    const balance = figures.balance == null ? [] : [`${entry.balance.name.toLowerCase()} ${balanceScale(drawing, entry.balance).text(figures.balance)}`];
    return [scaleOf(drawing, figure).text(entry.getValue(figures)), ...balance, counted(figures.vehicles, "vehicle")].join(", ");
  }

  return ({ run, plan, figures, selected }) => {
    show(plan, selected, run.active);
    setText(caption, figures ? describe(figures) : "");
    setText(note, namesIsolated(run.error ?? "") || `${activityText(run) || (run.active ? "Starting" : "No plan was found")}.`);
    note.hidden = run.plans.length > 0;
  };
}
