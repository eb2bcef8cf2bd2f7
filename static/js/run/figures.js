// The headline figures of the plan on the map.

import { byId, setText } from "../dom.js";
import { balanceScale, counted, number, percent, scaleOf, signedPercent } from "../numbers.js";
import { compareWithReference } from "./reference-text.js";

/** The curve follows a front's cheapest plan, whichever of its plans is on the map. */
export function onCurve({ run, figures }) {
  return !run.front || run.history.some((plan) => plan.number === figures?.number) ? figures : run.history.at(-1);
}

function showGap(data, figures) {
  const { reference } = data;
  if (!reference.plan) {
    // A plan that leaves stops out is short for the wrong reason, so it has no gap.
    return setText(byId("gap"), figures.unserved ? "–" : signedPercent(figures[reference.figure] / reference.value - 1));
  }
  const { headline, link, note } = compareWithReference(data, figures);
  setText(byId("gap"), headline);
  setText(byId("gap-link"), link);
  setText(byId("gap-note"), note);
  byId("gap-remark").hidden = !note;
}

export function showFigures(data, { run, figures }) {
  const { drawing, reference, balance } = data;
  const scale = scaleOf(drawing, data.figure);
  if (reference) setText(byId("reference-value"), (reference.figure === "value" ? scale : scaleOf(drawing, reference.figure)).text(reference.value));
  setText(byId("iterations"), number(run.iterations));
  setText(byId("solver-version"), run.solverVersion ? `Routefront ${run.solverVersion}` : "–");
  if (!figures) return;
  const { unserved, skipped = 0 } = figures;
  const stops = counted(unserved || drawing.ids.length - drawing.depots - skipped, "stop");
  setText(byId("distance"), number(figures.distance));
  if (byId("lead")) setText(byId("lead"), scale.text(figures.value));
  setText(byId("vehicles"), number(figures.vehicles));
  const idle = balance?.fleet ? balance.fleet - figures.vehicles : 0;
  const evenness = balance ? figures.balance : figures.longest;
  setText(byId("evenness"), evenness === null ? "–" : balance?.workload === "duration" ? balanceScale(drawing, balance).text(evenness) : number(evenness));
  setText(byId("served"), unserved ? `with ${stops} not served` : idle ? `of ${number(balance.fleet)}, ${number(idle)} idle` : `for ${stops}${skipped ? `, ${number(skipped)} skipped` : ""}`);
  byId("served").classList.toggle("short", unserved > 0);
  if (reference) showGap(data, figures);

  const first = run.history.find((plan) => !plan.unserved);
  const marked = onCurve({ run, figures });
  const saved = first && !marked.unserved && first.value > 0 ? 1 - marked.value / first.value : 0;
  const note = `${marked.value === marked.distance ? "" : `${scale.text(marked.value)}, `}${percent(saved, 1)} below the first plan`;
  setText(byId("curve-note"), saved >= 0.0005 ? note : "");
}
