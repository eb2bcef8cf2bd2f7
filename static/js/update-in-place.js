// Bringing a part of the page up to date in place, so that focus, scrolling and an open list survive.

/** Makes `node` like `fresh`, whose children it may take. The field `typing` keeps what is being typed. */
export function morph(node, fresh, typing) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== fresh.nodeValue) node.nodeValue = fresh.nodeValue;
    return;
  }
  const { value, checked } = fresh;
  if (!node.isEqualNode(fresh) || node.querySelector("input, select")) {
    copyAttributes(node, fresh);
    morphChildren(node, fresh, typing);
  }
  if (node === typing || !node.matches("input, select")) return;
  if (node.type === "checkbox") node.checked = checked;
  else if (node.value !== value) node.value = value;
}

function copyAttributes(node, fresh) {
  for (const name of node.getAttributeNames()) if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (node.getAttribute(name) !== value) node.setAttribute(name, value);
}

/** Children pair up by id, and otherwise in order. None is moved, since that would lose its focus. */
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
    for (const passed of old.splice(0, at)) passed.remove();
    morph(old.shift(), child, typing);
  }
  for (const left of old) left.remove();
}
