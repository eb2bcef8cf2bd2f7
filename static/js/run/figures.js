// The headline figures of the plan on the map.

import { byId, setText } from "../dom.js";
import { counted, fixed, number, signedPercent } from "../numbers.js";

export function showFigures({ drawing, reference }, { run, figures }) {
  setText(byId("iterations"), number(run.iterations));
  setText(byId("solver-version"), run.solverVersion ? `Routefront ${run.solverVersion}` : "–");
  if (!figures) return;
  const { unserved } = figures;
  const stops = counted(unserved || drawing.ids.length - drawing.depots, "stop");
  setText(byId("distance"), number(figures.distance));
  setText(byId("vehicles"), number(figures.vehicles));
  setText(byId("longest"), number(figures.longest));
  setText(byId("served"), unserved ? `${stops} not served` : `for ${stops}`);
  byId("served").classList.toggle("short", unserved > 0);
  // A plan that leaves stops out is short for the wrong reason, so it has no gap.
  const comparable = reference && !unserved;
  setText(byId("gap"), comparable ? signedPercent(figures[reference.figure] / reference.value - 1) : "–");

  const first = run.history.find((plan) => !plan.unserved);
  const saved = first && !unserved && first.value > 0 ? 1 - figures.value / first.value : 0;
  const note = `${figures.value === figures.distance ? "" : `${number(figures.value)}, `}${fixed(100 * saved, 1)}% below the first plan`;
  setText(byId("curve-note"), saved >= 0.0005 ? note : "");
}
