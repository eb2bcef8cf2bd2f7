// The headline figures of the plan on the map.

import { byId, setText } from "../dom.js";
import { counted, fixed, number, signedPercent } from "../numbers.js";

/** The curve follows a front's cheapest plan, whichever of its plans is on the map. */
export function onCurve({ run, figures }) {
  return !run.front || run.history.some((plan) => plan.number === figures?.number) ? figures : run.history.at(-1);
}

export function showFigures({ drawing, reference, balance }, { run, figures }) {
  setText(byId("iterations"), number(run.iterations));
  setText(byId("solver-version"), run.solverVersion ? `Routefront ${run.solverVersion}` : "–");
  if (!figures) return;
  const { unserved } = figures;
  const stops = counted(unserved || drawing.ids.length - drawing.depots, "stop");
  setText(byId("distance"), number(figures.distance));
  setText(byId("vehicles"), number(figures.vehicles));
  const idle = balance?.fleet ? balance.fleet - figures.vehicles : 0;
  const evenness = balance ? figures.balance : figures.longest;
  setText(byId("evenness"), evenness === null ? "–" : number(evenness));
  setText(byId("served"), unserved ? `${stops} not served` : idle ? `of ${number(balance.fleet)}, ${number(idle)} idle` : `for ${stops}`);
  byId("served").classList.toggle("short", unserved > 0);
  // A plan that leaves stops out is short for the wrong reason, so it has no gap.
  const comparable = reference && !unserved;
  setText(byId("gap"), comparable ? signedPercent(figures[reference.figure] / reference.value - 1) : "–");

  const first = run.history.find((plan) => !plan.unserved);
  const marked = onCurve({ run, figures });
  const saved = first && !marked.unserved && first.value > 0 ? 1 - marked.value / first.value : 0;
  const note = `${marked.value === marked.distance ? "" : `${number(marked.value)}, `}${fixed(100 * saved, 1)}% below the first plan`;
  setText(byId("curve-note"), saved >= 0.0005 ? note : "");
}
