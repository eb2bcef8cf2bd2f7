// What all charts share: their look, and when they are drawn.

import { onThemeChange, theme } from "./theme.js";

const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
const WHEEL_MS = 250;

export const touchScreen = matchMedia("(pointer: coarse)").matches;

/** Plotly reads some HTML in labels, so every name from a file passes through here. */
export const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export const axis = (colours, settings) => ({
  gridcolor: colours.line,
  zeroline: false,
  automargin: true,
  separatethousands: true,
  exponentformat: "none",
  ...settings,
});

/** Routes by colour. A trace a colour draws much faster than a trace a route. */
export function byColour(routes, colours) {
  const groups = new Map();
  for (const route of routes) {
    const colour = colours.route(route.key);
    if (!groups.has(colour)) groups.set(colour, []);
    groups.get(colour).push(route);
  }
  return [...groups];
}

/**
 * `figure(view, colours, size)` gives the traces and layout. Only the newest view is drawn, only while
 * the chart is on screen, and never during a drag, which drawing would interrupt.
 */
export function chart(element, figure, { config = {}, events = {} } = {}) {
  let view = null;
  let stale = false;
  let visible = false;
  let dragging = false;
  let restUntil = 0;
  let timer = null;

  function redraw() {
    stale = true;
    schedule();
  }

  function schedule() {
    timer ??= setTimeout(draw, restUntil - performance.now());
  }

  function draw() {
    timer = null;
    const began = performance.now();
    if (!window.Plotly || !stale || !view || !visible || dragging || !element.clientHeight) return;
    if (began < restUntil) return schedule();
    stale = false;
    const colours = theme();
    const size = { width: element.clientWidth, height: element.clientHeight };
    const { traces, layout } = figure(view, colours, size);
    const first = !element.data;
    Plotly.react(element, traces, { ...look(colours), ...size, ...layout }, { ...CONFIG, ...config });
    if (first) for (const [name, listener] of Object.entries(events)) element.on(name, listener);
    // Rest for as long as drawing took, so that a large chart leaves the page time to answer.
    if (!first) restUntil = 2 * performance.now() - began;
  }

  new ResizeObserver(redraw).observe(element);
  new IntersectionObserver((entries) => {
    visible = entries.at(-1).isIntersecting;
    schedule();
  }).observe(element);
  onThemeChange(redraw);
  addEventListener("DOMContentLoaded", schedule); // Plotly has loaded by then.
  element.addEventListener("pointerdown", ({ button }) => (dragging = button === 0), true);
  for (const name of ["pointerup", "pointercancel"]) {
    addEventListener(name, () => {
      dragging = false;
      schedule();
    });
  }
  if (config.scrollZoom) {
    element.addEventListener("wheel", () => (restUntil = performance.now() + WHEEL_MS), { capture: true, passive: true });
  }

  return {
    redraw,
    show(next) {
      view = next;
      redraw();
    },
  };
}

const look = (colours) => ({
  paper_bgcolor: colours.panel,
  plot_bgcolor: colours.panel,
  font: { family: colours.font, size: 11, color: colours.quiet },
  hoverlabel: {
    bgcolor: colours.panel,
    bordercolor: colours.edge,
    align: "left",
    font: { family: colours.font, size: 12, color: colours.text },
  },
  hovermode: "closest",
  showlegend: false,
});
