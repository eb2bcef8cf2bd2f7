// Renewing parts of a page from the server's own rendering of it.

import { byId } from "./dom.js";

const REFRESH_MS = 1500;
let behind = false;

/** Sends a form without leaving the page. Gives null, and says so on the page, if that fails. */
export async function send(form, { extra = {}, redirect = "follow" } = {}) {
  const body = new URLSearchParams([...new FormData(form), ...Object.entries(extra)]);
  const response = await fetch(form.getAttribute("action"), { method: "POST", body, redirect }).catch(() => null);
  const sent = (response?.ok && !response.url.includes("/sign-in?")) || response?.type === "opaqueredirect";
  byId("unreachable").hidden = sent;
  return sent ? response : null;
}

export const pageOf = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");

/** Replaces what `selector` matches by its namesake in `page`, and keeps the keyboard's place. */
export function renew(selector, page) {
  for (const region of document.querySelectorAll(selector)) {
    const fresh = page.getElementById(region.id);
    if (!fresh || fresh.isEqualNode(region)) continue;
    const focused = region.contains(document.activeElement) ? document.activeElement : null;
    const ticked = new Set([...region.querySelectorAll("[data-kept]:checked")].map(({ id }) => id));
    for (const box of fresh.querySelectorAll("[data-kept]")) box.checked = ticked.has(box.id);
    region.replaceWith(fresh);
    if (!focused) continue;
    const twin = [...fresh.querySelectorAll("a, input")].find((other) => other.id === focused.id && other.href === focused.href);
    twin?.focus({ preventScroll: true });
  }
}

/** Keeps regions up to date for as long as something on the page is marked as changing. */
export async function followChanges(selector, onRenewed) {
  const began = performance.now();
  if (!document.hidden && document.querySelector("[data-changing]")) {
    const response = await fetch(location.href, { redirect: "manual" }).catch(() => null);
    if (response?.ok) renew(selector, await pageOf(response));
    if (!response?.ok || behind) byId("unreachable").hidden = Boolean(response?.ok);
    behind = !response?.ok;
    onRenewed?.();
  }
  // A page that is slow to make is asked for less often, which leaves the cores to the solver.
  setTimeout(followChanges, Math.max(REFRESH_MS, 5 * (performance.now() - began)), selector, onRenewed);
}
