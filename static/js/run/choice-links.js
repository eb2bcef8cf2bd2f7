// Keeps the chosen plan in the page's address and links, so that it survives a reload, a share link and a report.

import { byId } from "../dom.js";
import { isReport } from "../fetch-json.js";

// Browsers limit how often the address may change, and a dragged slider would pass that limit.
const ADDRESS_MS = 350;
let latest = "";
let addressDue = null;

const withQuery = (address, search) => Object.assign(new URL(address, location), { search }).href;

/** Puts the query in the page's address, its share link, its report links and the forms that lead back to it. */
export function carryChoice(query = latest) {
  if (isReport) return;
  latest = query;
  for (const link of document.querySelectorAll("[data-report]")) link.search = query;
  for (const form of document.querySelectorAll("#rename form, form:has([data-start])")) form.action = withQuery(form.action, query);
  const field = byId("share-link");
  const link = field && withQuery(field.defaultValue, query);
  if (field && field.value !== link) field.value = link;
  if (addressDue !== null) return;
  addressDue = setTimeout(() => {
    addressDue = null;
    const address = withQuery(location.href, latest);
    if (address !== location.href) history.replaceState(null, "", address);
  }, ADDRESS_MS);
}
