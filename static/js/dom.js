// Finding and making elements. Text reaches the page only as text nodes, so a name from a file can never become markup.

export const byId = (id) => document.getElementById(id);

/** The data that Django's `json_script` put in the page. */
export const embedded = (id) => JSON.parse(byId(id).textContent);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Leaves equal text alone, which keeps it selectable and keeps screen readers from repeating it. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** Wraps `show` so that it runs only when its arguments differ from the last call's. */
export function onChange(show) {
  let last = null;
  return (...values) => {
    if (last?.every((value, index) => value === values[index])) return;
    last = values;
    show(...values);
  };
}
