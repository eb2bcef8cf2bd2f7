// Keeps a name in a right-to-left script from reordering the text around it.
// solver/text/names.py explains the problem, and does the same on the server.

const STRAY_CONTROLS = /[\u202a-\u202e\u2066-\u2069\ufeff]/g;
const RIGHT_TO_LEFT = String.raw`\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}`;
const ANY_RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT}]`, "u");
const QUOTE_OR_PHRASE = new RegExp(
  String.raw`(?<![\p{L}\d])"[^"\n]*"(?![\p{L}\d])|[${RIGHT_TO_LEFT}](?:[${RIGHT_TO_LEFT}\u200c\u200d0-9 "'-]*[${RIGHT_TO_LEFT}])?`,
  "gu",
);

/** The name, wrapped in Unicode isolates if any of it runs from right to left. */
export function isolated(name) {
  const text = name.replace(STRAY_CONTROLS, "");
  return ANY_RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}

/** An English sentence, with each quotation and each phrase that runs from right to left isolated. */
export const namesIsolated = (sentence) => sentence.replace(STRAY_CONTROLS, "").replace(QUOTE_OR_PHRASE, isolated);
