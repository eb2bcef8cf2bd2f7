// The plan on the map against the uploaded plan that is the reference.

import { capitalised, counted, fixed } from "../numbers.js";

/** Such as "12% shorter". Empty where the two are level. */
function change(value, reference, [less, more]) {
  const percent = 100 * (value / reference - 1);
  const size = fixed(Math.abs(percent), Math.abs(percent) >= 9.95 ? 0 : 1);
  return size === "0.0" ? "" : `${size}% ${percent < 0 ? less : more}`;
}

/** The headline, the word that joins it to the reference's label, and what else a fair reading needs. */
export function comparison({ reference, figure, drawing }, figures) {
  const { label, plan, value } = reference;
  const caveat = plan.faults ? `${capitalised(label)} ${plan.faults}, so the two are not like for like.` : "";
  if (figures.unserved > plan.unserved || !value) {
    return { headline: "–", link: "against", note: value ? `This plan serves fewer stops than ${label}, so they are not compared.` : caveat };
  }
  const headline = change(figures.value, value, plan.words);
  const spared = plan.vehicles - figures.vehicles;
  const besides = [
    figure !== "distance" && plan.distance && change(figures.distance, plan.distance, drawing.distanceName === "Distance" ? ["less distance", "more distance"] : ["less travel", "more travel"]),
    spared && counted(Math.abs(spared), `${spared > 0 ? "fewer" : "more"} vehicle`),
  ].filter(Boolean);
  const note = [besides.length && `With ${besides.join(" and ")}.`, caveat].filter(Boolean).join(" ");
  return { headline: headline || "Level", link: headline ? "than" : "with", note };
}
