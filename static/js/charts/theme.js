// The page's colours, as values that Plotly can use.

const NAMES = ["panel", "line", "edge", "text", "quiet", "faint", "accent", "error"];
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

export function theme() {
  const style = getComputedStyle(document.body);
  const value = (name) => style.getPropertyValue(`--${name}`).trim();
  const routes = value("routes").split(/\s+/);
  return {
    ...Object.fromEntries(NAMES.map((name) => [name, value(name)])),
    dark: darkScheme.matches,
    font: style.fontFamily,
    route: (key) => routes[key % routes.length],
  };
}

export function onThemeChange(listener, options) {
  darkScheme.addEventListener("change", listener, options);
}
