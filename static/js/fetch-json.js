// What a page asks the site for. A saved report has the answers inside it, and asks nothing.

import { byId, embedded } from "./dom.js";

const held = byId("answers") && embedded("answers");

export const isReport = Boolean(held);

/** The JSON at an address, or null if there is none to be had. */
export async function answerAt(address) {
  if (isReport) return held[address.split("?")[0]] ?? null;
  return fetch(address).then((response) => (response.ok ? response.json() : null)).catch(() => null);
}
