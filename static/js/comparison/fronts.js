// The runs' fronts: a chart for each kind of trade-off, and hypervolumes against its one reference point.

import { overlaidFronts } from "../charts/overlays.js";
import { byId, setText } from "../dom.js";
import { balanceScale, scaleOf } from "../numbers.js";
import { frontOf } from "../run/choice.js";
import { referencePointText } from "../run/trade-off-text.js";

// The reference point is this many times the worst figures of all the fronts.
const REFERENCE_FACTOR = 1.1;

/** The share of the area from zero to the reference point that a front, cheapest first, dominates. */
function hypervolume(front, [right, top]) {
  const area = front.reduce((sum, plan, at) => sum + (right - plan.value) * ((front[at - 1]?.balance ?? top) - plan.balance), 0);
  return area / (right * top || 1);
}

function panelFor(drawing, group) {
  const [{ figure, measure, balance }] = group;
  const panel = byId("overlays").appendChild(byId("fronts-panel").content.firstElementChild.cloneNode(true));
  const scales = [scaleOf(drawing, figure), balanceScale(drawing, balance)];
  const onPick = (at, number) => group[at].state.choose(number);
  const chart = overlaidFronts(panel.querySelector(".chart"), { measure, balance, scales, onPick });

  return () => {
    const fronts = group.map((entry) => ({ entry, front: frontOf(entry.state.run), chosen: entry.state.wanted }));
    const plans = fronts.flatMap(({ front }) => front);
    const reference = ["value", "balance"].map((name) => REFERENCE_FACTOR * Math.max(0, ...plans.map((plan) => plan[name])));
    const corner = referencePointText({ measure, balance }, scales, reference);
    setText(panel.querySelector("footer small"), plans.length ? `Shared reference point: ${corner}` : "No front yet");
    chart.show(fronts);
    return fronts.filter(({ front }) => front.length).map(({ entry, front }) => [entry, hypervolume(front, reference)]);
  };
}

/** Returns the function that brings the charts up to date, and gives the hypervolumes by entry. */
export function frontPanels(drawing, entries) {
  const kinds = new Set(entries.map(({ kind }) => kind).filter(Boolean));
  const panels = [...kinds].map((kind) => panelFor(drawing, entries.filter((entry) => entry.kind === kind)));
  return () => new Map(panels.flatMap((show) => show()));
}
