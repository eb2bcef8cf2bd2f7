// Submitting a form without leaving the page.

import { byId } from "./dom.js";

/** Returns the response. If the request fails or the user has been signed out, shows a notice and returns null. */
export async function submitInBackground(form, { extra = {}, redirect = "follow" } = {}) {
  const body = new URLSearchParams([...new FormData(form), ...Object.entries(extra)]);
  const response = await fetch(form.getAttribute("action"), { method: "POST", body, redirect }).catch(() => null);
  const sent = (response?.ok && !response.url.includes("/sign-in?")) || response?.type === "opaqueredirect";
  byId("unreachable").hidden = sent;
  return sent ? response : null;
}
