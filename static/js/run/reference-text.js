// Compares the plan on the map with the user's uploaded plan, in words.

import { counted, percent } from "../numbers.js";
import { capitalised } from "../text.js";

/** Such as "12% shorter". Empty if the two are about equal. */
function change(value, reference, [less, more]) {
  const share = Math.abs(value / reference - 1);
  const size = percent(share, share >= 0.0995 ? 0 : 1);
  return size === "0.0%" ? "" : `${size} ${value < reference ? less : more}`;
}

/** The headline, the word that joins it to the reference's label, and a note on other differences. */
export function compareWithReference({ reference, figure, drawing }, figures) {
  const { label, plan, value } = reference;
  const caveat = plan.faults ? `${capitalised(label)} ${plan.faults}, so the two are not directly comparable.` : "";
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
  return { headline: headline || "Same", link: headline ? "than" : "as", note };
}
