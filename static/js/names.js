// Users' text beside other text. solver/text/names.py says why, and does the same on the server.

const STRAY_CONTROLS = /[\u202a-\u202e\u2066-\u2069\ufeff]/g;
const RIGHT_TO_LEFT = String.raw`\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}`;
const ANY_RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT}]`, "u");
const QUOTE_OR_PHRASE = new RegExp(
  String.raw`(?<![\p{L}\d])"[^"\n]*"(?![\p{L}\d])|[${RIGHT_TO_LEFT}](?:[${RIGHT_TO_LEFT}\u200c\u200d0-9 "'-]*[${RIGHT_TO_LEFT}])?`,
  "gu",
);

/** A name as it may stand beside other text. */
export function isolated(name) {
  const text = name.replace(STRAY_CONTROLS, "");
  return ANY_RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}

/** An English sentence, with each quotation and each phrase that runs from right to left isolated. */
export const namesIsolated = (sentence) => sentence.replace(STRAY_CONTROLS, "").replace(QUOTE_OR_PHRASE, isolated);

/** At most so many letters, each with its marks, and an ellipsis if there were more. */
export function shortened(text, length) {
  if (text.length <= length) return text;
  const letters = Intl.Segmenter ? Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment) : [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}
