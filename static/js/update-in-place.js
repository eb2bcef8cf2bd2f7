// The one way in which a page takes over the server's newer rendering of itself.
//
// Django's templates are the only code that builds forms, lists and notices. To update them, a script fetches the page
// again and passes it to `updateInPlace`, which changes only the nodes that differ. Replacing whole elements would be
// simpler, but would lose the focus, the scroll position and any open drop-down list.

/** The document in a response. */
export const parsePage = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");

/**
 * Makes each element that `selector` matches look like the element with the same id in `page`.
 * Fields take the server's values, except for the field `typing` and for checkboxes that are marked `data-kept`.
 */
export function updateInPlace(selector, page, { typing = null } = {}) {
  for (const region of document.querySelectorAll(selector)) {
    const fresh = page.getElementById(region.id);
    if (!fresh) continue;
    const ticked = new Set([...region.querySelectorAll("[data-kept]:checked")].map(({ id }) => id));
    for (const box of fresh.querySelectorAll("[data-kept]")) box.checked = ticked.has(box.id);
    const restoreFocus = rememberFocus(region);
    if (region.nodeName === fresh.nodeName) morph(region, fresh, typing);
    else region.replaceWith(fresh);
    restoreFocus();
  }
}

/** When the rows of a list shift, the focused link or field ends up in another row. The returned function follows it. */
function rememberFocus(region) {
  const focused = document.activeElement;
  const { id, href } = region.contains(focused) ? focused : {};
  return () => {
    if (!(id || href) || (focused.isConnected && (id || focused.href === href))) return;
    const links = document.getElementById(region.id).querySelectorAll("a");
    const successor = id ? document.getElementById(id) : [...links].find((link) => link.href === href);
    successor?.focus({ preventScroll: true });
  };
}

/** Makes `node` equal to `fresh`, and may take children from `fresh` to do so. */
function morph(node, fresh, typing) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== fresh.nodeValue) node.nodeValue = fresh.nodeValue;
    return;
  }
  const { value, checked } = fresh;
  // `isEqualNode` does not see what the user has entered in a field.
  if (!node.isEqualNode(fresh) || node.querySelector("input, select")) {
    copyAttributes(node, fresh);
    morphChildren(node, fresh, typing);
  }
  if (node === typing || !node.matches("input, select")) return;
  if (["checkbox", "radio"].includes(node.type)) node.checked = checked;
  else if (node.value !== value) node.value = value;
}

function copyAttributes(node, fresh) {
  for (const name of node.getAttributeNames()) if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (node.getAttribute(name) !== value) node.setAttribute(name, value);
}

/** Children are paired by id, and otherwise in order. No child is moved, since it would lose the focus. */
function morphChildren(parent, fresh, typing) {
  const wanted = new Set([...fresh.children].map((child) => child.id).filter(Boolean));
  const old = [...parent.childNodes];
  for (const child of [...fresh.childNodes]) {
    const alike = (other) => other.nodeName === child.nodeName && other.id === child.id;
    const at = old.findIndex((other) => alike(other) || (!child.id && wanted.has(other.id)));
    if (at < 0 || !alike(old[at])) {
      parent.insertBefore(child, old[0] ?? null);
      continue;
    }
    for (const skipped of old.splice(0, at)) skipped.remove();
    morph(old.shift(), child, typing);
  }
  for (const leftover of old) leftover.remove();
}
