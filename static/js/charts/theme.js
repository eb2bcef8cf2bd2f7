// The page's colours, as values that Plotly can use.

const NAMES = ["panel", "line", "edge", "text", "quiet", "faint", "accent", "error"];

export function theme() {
  const style = getComputedStyle(document.body);
  const value = (name) => style.getPropertyValue(`--${name}`).trim();
  const routes = value("routes").split(/\s+/);
  return {
    ...Object.fromEntries(NAMES.map((name) => [name, value(name)])),
    font: style.fontFamily,
    route: (key) => routes[key % routes.length],
  };
}

export function onThemeChange(listener) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", listener);
}
