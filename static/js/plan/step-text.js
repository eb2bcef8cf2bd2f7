// The words for a place, and for a step of a route's day. `named` prepares a name from a file for where it is shown.

import { isolated } from "../names.js";
import { number } from "../numbers.js";
import { capitalised } from "../text.js";
import { shipmentAt } from "./shipments.js";

/** Such as "Depot North", "End at Home 2" or "Stop 14". An id such as "End of Van 1" needs no such word. */
export function placeName(drawing, node, named = isolated) {
  const kind = node >= drawing.depots ? "Stop" : drawing.ends.includes(node) ? "End at" : "Depot";
  const id = drawing.ids[node];
  return node < drawing.depots && /^(depot|start|end)\b/i.test(id) ? named(capitalised(id)) : `${kind} ${named(id)}`;
}

export function stepName(drawing, { kind, node, name }, named = isolated) {
  if (kind === "break") return name ? `Break: ${named(name)}` : "Break";
  return kind === "reload" ? `Reload at ${named(drawing.ids[node])}` : placeName(drawing, node, named);
}

/** One amount per load dimension, such as "620 / 4.2". */
export const amountsText = (amounts) => amounts.map((amount) => number(amount).replace(/(\.\d+?)0+$/, "$1")).join(" / ");

/** What goes off and on at a step, such as "Deliver 5, collect 3" or "Collect 2 for 14". */
export function goodsText(drawing, { kind, node, loaded, unloaded }, named = isolated) {
  const shipment = kind === "stop" && shipmentAt(drawing, node);
  if (shipment) {
    const amounts = drawing.collected?.[shipment.pickup].some(Boolean) ? ` ${amountsText(drawing.collected[shipment.pickup])}` : "";
    return node === shipment.pickup ? `Collect${amounts} for ${named(drawing.ids[shipment.delivery])}` : `Deliver${amounts} from ${named(drawing.ids[shipment.pickup])}`;
  }
  const moved = kind === "stop" ? { deliver: drawing.demand?.[node], collect: drawing.collected?.[node] } : { unload: unloaded, load: loaded };
  const phrases = Object.entries(moved).flatMap(([verb, amounts]) => (amounts?.some(Boolean) ? [`${verb} ${amountsText(amounts)}`] : []));
  return capitalised(phrases.join(", "));
}
