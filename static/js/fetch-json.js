// Fetching JSON, on the site and in a report.
//
// A report is a page saved as one file (vrpsite/web/standalone.py). It runs the same scripts as the site, but has no
// server. So every response that its scripts could ask for is embedded in the file, by its address.

import { byId, embedded } from "./dom.js";

const savedResponses = byId("answers") && embedded("answers");

export const isReport = Boolean(savedResponses);

/** The JSON at an address, or null if the request fails. */
export async function fetchJson(address) {
  if (isReport) return savedResponses[address.split("?")[0]] ?? null;
  return fetch(address).then((response) => (response.ok ? response.json() : null)).catch(() => null);
}
