// What a plan of the front costs and gains, in words.

import { number, percentChange } from "../numbers.js";
import { capitalised } from "../text.js";
import { frontOf } from "./choice.js";

/** Such as "1.8% more distance, longest route 22% shorter". */
export function tradeOff({ measure, balance }, plan, cheapest) {
  const price = cheapest.value ? percentChange(plan.value / cheapest.value - 1) : number(plan.value);
  return `${price} more ${measure.toLowerCase()}, ${balance.gain.replace("{}", percentChange(1 - plan.balance / cheapest.balance))}`;
}

/** A headline and a second line for the plan on the map. */
export function tradeOffLines(data, { run, figures, choice, wanted }) {
  const front = frontOf(run);
  if (!figures) return ["No plan yet", ""];
  if (!front.length) return run.plans[0].unserved ? ["No plan serves every stop", ""] : ["One route serves every stop", "There is no other route to balance it against."];
  // While its routes are on their way, the plan on the map may already have left the front.
  const plan = front.includes(wanted) ? wanted : figures;
  const rank = front.findIndex(({ number }) => number === plan.number);
  if (rank < 0) return ["An earlier plan from the replay", "It is no longer on the front."];

  const { knee, fairest } = run.front.landmarks;
  const replaced = choice?.balance !== undefined && choice.plan !== plan.number;
  const successor = plan.balance <= choice?.balance ? "the cheapest plan that is at least as fair" : "the fairest plan found";
  const note = replaced ? `Your plan was replaced by ${successor}.` : "";
  if (rank > 0) return [capitalised(tradeOff(data, plan, front[0])), note || `Compared with the cheapest plan. This is plan ${rank + 1} of ${front.length}.`];
  const offer = front.find(({ number }) => number === (knee ?? fairest));
  const alone = run.active ? "No fairer plan has been found yet." : "No fairer plan was found.";
  if (!offer && plan.vehicles === 1) return ["One route serves every stop", "To share the work, start a run with two or more vehicles."];
  return ["The cheapest plan", note || (offer ? `${knee ? "Best compromise" : "Fairest"}: ${tradeOff(data, offer, plan)}.` : alone)];
}

/** The reference point of a hypervolume, such as "distance 25,000, longest route 9,100". */
export const referencePointText = ({ measure, balance }, scales, point) =>
  `${measure} ${scales[0].text(point[0])}, ${balance.name} ${scales[1].text(point[1])}`.toLowerCase();
