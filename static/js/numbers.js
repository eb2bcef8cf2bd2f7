// Numbers as pages show them: with separators, and no more digits than help.

const formats = [0, 1, 2, 3, 4].map(
  (digits) => new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

export const fixed = (value, digits) => formats[digits].format(value);

/** The decimals that suit a column of values: none if all are whole, more if all are tiny. */
export function digitsFor(values, usual = 2) {
  if (values.every((value) => Math.abs(value - Math.round(value)) < 1e-9)) return 0;
  return values.every((value) => Math.abs(value) < 1) ? 4 : usual;
}

export const number = (value) => fixed(value, digitsFor([value]));

export const counted = (count, thing) => `${number(count)} ${thing}${count === 1 ? "" : "s"}`;

export const capitalised = (text) => text.replace(/^./, (first) => first.toUpperCase());

export function signedPercent(share) {
  const size = fixed(Math.abs(100 * share), 2);
  return `${size === "0.00" ? "" : share < 0 ? "−" : "+"}${size}%`;
}

/** A time of day as the instance has it: on a clock, or as a plain number. */
export function moment(drawing, value) {
  if (!drawing.clock) return number(value);
  const whole = Math.round(value);
  const days = Math.floor(Math.max(whole - 1, 0) / 1440); // Midnight ends the day before, as 24:00.
  const minutes = whole - 1440 * days;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}${days ? ` +${counted(days, "day")}` : ""}`;
}

/** A duration as the instance has it: in hours and minutes, or as a plain number. */
export function lasting(drawing, value) {
  if (!drawing.clock) return number(value);
  const whole = Math.round(value);
  return whole < 60 ? `${whole} min` : `${number(Math.floor(whole / 60))} h ${String(whole % 60).padStart(2, "0")} min`;
}

/** How a figure of plans is said in `text`, and drawn on an axis: divided by `per`, with a `suffix`. */
export function scaleOf(drawing, figure, { squared = false } = {}) {
  const clocked = ["duration", "driving"].includes(figure) && drawing.clock;
  const measured = ["distance", "longest"].includes(figure) && drawing.unit !== "units";
  if (clocked && !squared) return { text: (value) => lasting(drawing, value), per: 60, suffix: " h" };
  const suffix = clocked || measured ? ` ${clocked ? "min" : drawing.unit}${squared ? "²" : ""}` : "";
  return { text: (value) => number(value) + suffix, per: 1, suffix };
}

export const balanceScale = (drawing, { workload, measure }) => scaleOf(drawing, workload, { squared: measure === "variance" });

export function timeSpan(seconds, digits = seconds > 0 && seconds < 1 ? 2 : 1) {
  if (seconds < 60) return `${fixed(seconds, digits)} s`;
  const whole = Math.round(seconds);
  const [large, small, units] =
    whole < 3600
      ? [Math.floor(whole / 60), whole % 60, ["min", "s"]]
      : [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, ["h", "min"]];
  return `${large} ${units[0]}${small ? ` ${small} ${units[1]}` : ""}`;
}
