// What a plan of the front costs and gains, in words.

import { fixed, number } from "../numbers.js";
import { frontOf } from "./choice.js";

/** Never "0%" for a change that there is, nor "100%" for less than all. */
function percent(share) {
  const size = 100 * share;
  if (size < 0.01) return "under 0.01%";
  if (size > 99.9 && size < 100) return "over 99.9%";
  return `${fixed(size, size < 0.1 ? 2 : size < 9.95 || (size > 99 && size < 100) ? 1 : 0)}%`;
}

/** Such as "1.8% more distance, longest route 22% shorter". */
export function trade({ measure, balance }, plan, cheapest) {
  const price = cheapest.value ? percent(plan.value / cheapest.value - 1) : number(plan.value);
  return `${price} more ${measure.toLowerCase()}, ${balance.gain.replace("{}", percent(1 - plan.balance / cheapest.balance))}`;
}

/** A headline and a second line for the plan on the map. */
export function tradeLines(data, { run, figures, choice, wanted }) {
  const front = frontOf(run);
  if (!figures) return ["No plan yet", ""];
  if (!front.length) return run.plans[0].unserved ? ["No plan serves every stop", ""] : ["One route serves every stop", "It has no other to be compared with."];
  // While its routes are on their way, the plan on the map may already have left the front.
  const plan = front.includes(wanted) ? wanted : figures;
  const rank = front.findIndex(({ number }) => number === plan.number);
  if (rank < 0) return ["An earlier plan from the replay", "It is no longer on the front."];

  const { knee, fairest } = run.front.landmarks;
  const replaced = choice?.balance !== undefined && choice.plan !== plan.number;
  const heir = plan.balance <= choice?.balance ? "the cheapest that is at least as fair" : "the fairest there is";
  const note = replaced ? `Your plan was replaced by ${heir}.` : "";
  if (rank > 0) return [trade(data, plan, front[0]).replace(/^u/, "U"), note || `Compared with the cheapest. Plan ${rank + 1} of ${front.length}.`];
  const offer = front.find(({ number }) => number === (knee ?? fairest));
  const alone = run.active ? "No fairer plan has been found yet." : "No fairer plan was found.";
  if (!offer && plan.vehicles === 1) return ["One route serves every stop", "To share it out, give a run two or more vehicles."];
  return ["The cheapest plan", note || (offer ? `${knee ? "Knee" : "Fairest"}: ${trade(data, offer, plan)}.` : alone)];
}
