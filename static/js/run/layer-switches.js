// A checkbox for each layer that the method draws on the map.

import { element, onChange } from "../dom.js";

/** Returns a function that takes the run's layers, and gives back those that are switched on. */
export function layerSwitches(holder, onSwitch) {
  const off = new Set();

  function toggle(label) {
    if (!off.delete(label)) off.add(label);
    onSwitch();
  }

  const box = (label) => element("input", { type: "checkbox", checked: !off.has(label), onchange: () => toggle(label) });
  const show = onChange((labels) => holder.replaceChildren(...JSON.parse(labels).map((label) => element("label", {}, box(label), label))));

  return (layers) => {
    show(JSON.stringify(layers.map((layer) => layer.label)));
    return layers.filter((layer) => !off.has(layer.label));
  };
}
