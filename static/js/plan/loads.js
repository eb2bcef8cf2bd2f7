// A route's load in one dimension, such as weight or volume. `at` is the index of the dimension.

import { number } from "../numbers.js";

const TOLERANCE = 1e-9;

export const loadName = ({ demand, loads }, at) => loads[at] || (demand[0].length > 1 ? `load ${at + 1}` : "load");

export const isOverloaded = ({ load, capacity }, at) => load[at] > (capacity[at] ?? Infinity) * (1 + TOLERANCE);

/** Such as "620 of 800", or "620" if the vehicle has no limit. */
export function loadText({ load, capacity }, at, { separator = " of ", format = number } = {}) {
  return capacity[at] === null ? format(load[at]) : `${format(load[at])}${separator}${format(capacity[at])}`;
}
