// All formatting of numbers, times and durations in the browser.
//
// A `drawing` is what the server tells a page about an instance (vrpsite/instances/drawing.py). If `drawing.clock` is
// true, times are minutes after midnight. Otherwise, as in benchmark files, they are plain numbers without a unit.

const MINUTES_PER_DAY = 1440;

const formats = [0, 1, 2, 3, 4].map(
  (digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

/** With thousands separators and exactly `digits` decimals. */
export const fixed = (value, digits) => formats[digits].format(value);

/** The decimals that suit a column of values: none if all are whole, more if all are tiny. */
export function digitsFor(values, usual = 2) {
  if (values.every((value) => Math.abs(value - Math.round(value)) < 1e-9)) return 0;
  return values.every((value) => Math.abs(value) < 1) ? 4 : usual;
}

export const number = (value) => fixed(value, digitsFor([value]));

export const counted = (count, thing) => `${number(count)} ${thing}${count === 1 ? "" : "s"}`;

/** A share of 0.25 with one decimal is "25.0%". */
export const percent = (share, digits) => `${fixed(100 * share, digits)}%`;

export function signedPercent(share) {
  const size = percent(Math.abs(share), 2);
  if (size === "0.00%") return size;
  return `${share < 0 ? "−" : "+"}${size}`;
}

/** The size of a change, for a sentence. A real change is never rounded to "0%", nor a partial one to "100%". */
export function percentChange(share) {
  const size = 100 * share;
  if (size < 0.01) return "under 0.01%";
  if (size < 0.1) return percent(share, 2);
  if (size > 99.9 && size < 100) return "over 99.9%";
  return percent(share, size < 9.95 || (size > 99 && size < 100) ? 1 : 0);
}

const twoDigits = (value) => String(value).padStart(2, "0");

/** Such as "8:30", or "1:15 +1 day". */
export function timeOfDay(drawing, value) {
  if (!drawing.clock) return number(value);
  const whole = Math.round(value);
  const days = Math.floor(Math.max(whole - 1, 0) / MINUTES_PER_DAY); // Midnight ends the day before, as 24:00.
  const minutes = whole - MINUTES_PER_DAY * days;
  return `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}${days ? ` +${counted(days, "day")}` : ""}`;
}

/** When a node opens and closes, for each of its time windows. One that never closes ends with null. */
export function windowsOf(drawing, node) {
  const [opens, closes] = [drawing.opens?.[node], drawing.closes?.[node]];
  return drawing.severalWindows[node] ?? (opens || closes != null ? [[opens, closes]] : []);
}

/** A node's time windows, such as "8:00–12:00, from 14:00". Empty if the node has none. */
export function timeWindow(drawing, node) {
  const time = (value) => timeOfDay(drawing, value);
  return windowsOf(drawing, node).map(([opens, closes]) => (closes === null ? `from ${time(opens)}` : `${time(opens)}–${time(closes)}`)).join(", ");
}

/** A length of time within a plan, such as "2 h 05 min". */
export function durationText(drawing, value) {
  if (!drawing.clock) return number(value);
  const whole = Math.round(value);
  return whole < 60 ? `${whole} min` : `${number(Math.floor(whole / 60))} h ${twoDigits(whole % 60)} min`;
}

/** A length of time that the solver takes, such as "0.25 s" or "1 min 30 s". */
export function searchTime(seconds, digits = seconds > 0 && seconds < 1 ? 2 : 1) {
  if (seconds < 60) return `${fixed(seconds, digits)} s`;
  const whole = Math.round(seconds);
  const [large, small, units] =
    whole < 3600
      ? [Math.floor(whole / 60), whole % 60, ["min", "s"]]
      : [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, ["h", "min"]];
  return `${large} ${units[0]}${small ? ` ${small} ${units[1]}` : ""}`;
}

/**
 * How to show a figure of a plan, such as "distance" or "duration". `text(value)` formats a value with its unit.
 * An axis shows values divided by `per`, followed by `suffix`. A variance is in `squared` units.
 */
export function scaleOf(drawing, figure, { squared = false } = {}) {
  const inMinutes = ["duration", "driving"].includes(figure) && drawing.clock;
  const hasUnit = ["distance", "longest"].includes(figure) && drawing.unit !== "units";
  if (inMinutes && !squared) return { text: (value) => durationText(drawing, value), per: 60, suffix: " h" };
  const suffix = inMinutes || hasUnit ? ` ${inMinutes ? "min" : drawing.unit}${squared ? "²" : ""}` : "";
  return { text: (value) => number(value) + suffix, per: 1, suffix };
}

export const balanceScale = (drawing, { workload, measure }) => scaleOf(drawing, workload, { squared: measure === "variance" });
