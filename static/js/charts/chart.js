// What all charts share: their look, and when they are drawn.

import { isolated } from "../names.js";
import { onThemeChange, theme } from "./theme.js";

const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
const WHEEL_MS = 250;

export const touchScreen = matchMedia("(pointer: coarse)").matches;

/** Plotly reads some HTML in labels, so all text from a file passes through here. */
export const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** A name from a file, ready to be part of a label. */
export const escapedName = (name) => escaped(isolated(name));

export const axis = (colours, settings) => ({
  gridcolor: colours.line,
  zeroline: false,
  automargin: true,
  separatethousands: true,
  exponentformat: "none",
  ...settings,
});

/** The horizontal axis of a curve or a front: ticks instead of grid lines. */
export const tickedAxis = (colours, settings) => axis(colours, { nticks: 7, showgrid: false, ticks: "outside", tickcolor: colours.edge, ...settings });

/** Makes `button` a switch, and returns a function that says whether it is on. `onToggle` is called on each click. */
export function toggleButton(button, onToggle) {
  const isOn = () => button.getAttribute("aria-pressed") === "true";
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", !isOn());
    onToggle();
  });
  return isOn;
}

/** Routes by colour. One trace per colour draws much faster than one trace per route. */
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
 * the chart is on screen, and never during a drag, which drawing would interrupt. Nor is it drawn while
 * `busy()`, after which the caller must call `redraw`. `drawn` is called after each drawing.
 */
export function chart(element, figure, { config = {}, events = {}, busy, drawn } = {}) {
  const life = new AbortController();
  const { signal } = life;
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
    if (timer === null) timer = setTimeout(draw, restUntil - performance.now());
  }

  function draw() {
    timer = null;
    const began = performance.now();
    if (!window.Plotly || !stale || !view || !visible || dragging || busy?.() || !element.clientHeight) return;
    if (began < restUntil) return schedule();
    stale = false;
    const colours = theme();
    const size = { width: element.clientWidth, height: element.clientHeight };
    const { traces, layout } = figure(view, colours, size);
    const first = !element.data;
    Plotly.react(element, traces, { ...look(colours), ...size, ...layout }, { ...CONFIG, ...config });
    if (first) for (const [name, listener] of Object.entries(events)) element.on(name, listener);
    drawn?.();
    // Rest for as long as drawing took, so that a large chart leaves the page time to respond.
    if (!first) restUntil = 2 * performance.now() - began;
  }

  function release() {
    dragging = false;
    schedule();
  }

  const observers = [
    new ResizeObserver(redraw),
    new IntersectionObserver((entries) => {
      visible = entries.at(-1).isIntersecting;
      schedule();
    }),
  ];
  for (const observer of observers) observer.observe(element);
  onThemeChange(redraw, { signal });
  addEventListener("DOMContentLoaded", schedule, { signal }); // Plotly has loaded by then.
  element.addEventListener("pointerdown", ({ button }) => (dragging = button === 0), { capture: true, signal });
  for (const name of ["pointerup", "pointercancel"]) addEventListener(name, release, { signal });
  if (config.scrollZoom) {
    element.addEventListener("wheel", () => (restUntil = performance.now() + WHEEL_MS), { capture: true, passive: true, signal });
  }

  return {
    redraw,
    show(next) {
      view = next;
      redraw();
    },
    /** Leaves the element empty, and free for another chart. */
    destroy() {
      view = null;
      life.abort();
      for (const observer of observers) observer.disconnect();
      window.Plotly?.purge(element);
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
