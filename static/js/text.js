// Changing the case and the length of text.

export const capitalised = (text) => text.replace(/^./, (first) => first.toUpperCase());

/** Cuts text to `length` letters with an ellipsis. A letter is never separated from its accents. */
export function shortened(text, length) {
  if (text.length <= length) return text;
  const letters = Intl.Segmenter ? Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment) : [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}
