// The course of a plan's routes along the roads, fetched once its run has ended.

import { fetchJson, isReport } from "../fetch-json.js";
import { projection } from "./projection.js";

const REMEMBERED_PLANS = 20;
const RETRY_MS = 15000;
const ROAD_DATA = "© OpenStreetMap contributors";

/** Returns a function that gives the legs of each route of a view's plan, or null while lines must be straight. */
export function roadShapes(addressOf, drawing, { notes, redraw }) {
  const { point } = projection(drawing);
  const known = new Map();
  let fetching = false;
  let failure = null;
  notes.credit(ROAD_DATA);

  /** Plans are fetched one at a time, so that a dragged slider skips the plans that it passes. */
  async function request(address) {
    fetching = true;
    const answer = await fetchJson(address);
    fetching = false;
    failure = answer?.routes ? null : { address, reason: answer?.reason ?? "the roads could not be loaded", at: performance.now() };
    if (failure) setTimeout(redraw, RETRY_MS);
    else known.set(address, answer.routes.map((legs) => legs.map((leg) => leg.map(point))));
    if (known.size > REMEMBERED_PLANS) known.delete(known.keys().next().value);
    redraw();
  }

  function straight(reason) {
    notes.say("roads", "Straight lines", reason);
    return null;
  }

  return ({ plan, active }) => {
    if (!plan) return null;
    if (active) return straight(" until the run ends");
    const address = addressOf(plan);
    if (known.has(address)) {
      notes.say("roads", "Along the roads");
      return known.get(address);
    }
    if (isReport && failure?.address === address) return straight(": the report does not include the roads of this plan");
    if (!fetching && (isReport || !failure || performance.now() - failure.at >= RETRY_MS - 1)) request(address);
    return straight(failure ? `: ${failure.reason}` : " while the roads load");
  };
}
