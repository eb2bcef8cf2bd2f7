// The front, the ways to move along it, and its hypervolume.

import { curve } from "../charts/curve.js";
import { frontChart } from "../charts/front.js";
import { byId, onChange, setText } from "../dom.js";
import { balanceScale, counted, percent, scaleOf, searchTime } from "../numbers.js";
import { frontOf } from "./choice.js";
import { referencePointText, tradeOff, tradeOffLines } from "./trade-off-text.js";

const SIDEWAYS = { ArrowLeft: -1, ArrowRight: 1 };
// These scroll the page, unless the front has the focus. On the chart, fairer is down.
const WHEN_FOCUSED = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };

/** Returns the function that brings the panel up to date. */
export function frontPanel(data, state) {
  const plot = byId("front-plot");
  const marks = [...document.querySelectorAll("[data-landmark]")];
  const steppers = [...document.querySelectorAll("[data-step]")];
  const rank = () => frontOf(state.run).findIndex(({ number }) => number === state.wanted?.number);
  const scales = [scaleOf(data.drawing, data.figure), balanceScale(data.drawing, data.balance)];
  const drawn = frontChart(byId("front"), { ...data, scales, tradeOff: (...plans) => tradeOff(data, ...plans), onPick: (plan) => state.choose(plan) });
  const showVolume = volumeCurve(data, scales);

  function step(by) {
    const front = frontOf(state.run);
    const to = rank() < 0 ? 0 : Math.max(0, Math.min(front.length - 1, rank() + by));
    if (front.length) state.choose(to ? front[to].number : null);
  }

  for (const button of marks) button.addEventListener("click", () => state.choose(button.dataset.landmark));
  for (const button of steppers) button.addEventListener("click", () => step(Number(button.dataset.step)));
  plot.addEventListener("pointerdown", () => plot.focus({ preventScroll: true, focusVisible: false }), true);
  addEventListener("keydown", (event) => {
    const by = SIDEWAYS[event.key] ?? (event.target === plot ? WHEN_FOCUSED[event.key] : undefined);
    const taken = event.altKey || event.ctrlKey || event.metaKey || event.target.closest("input, select, dialog, #stops-panel");
    if (!by || taken) return;
    event.preventDefault();
    step(by);
  });

  const showChart = onChange((_numbers, _chosen) => drawn.show({ ...state.run.front, front: frontOf(state.run), chosen: state.wanted }));

  return () => {
    const { run, wanted } = state;
    const front = frontOf(run);
    const [headline, note] = tradeOffLines(data, state);
    const lone = !front.length && run.plans.length > 0 && !run.plans[0].unserved;
    setText(byId("trade"), headline);
    setText(byId("trade-note"), note);
    setText(byId("front-size"), front.length ? `${counted(front.length, "plan")}.` : "");
    setText(byId("floor"), run.front?.floor ? `Lower bound: ${scales[1].text(run.front.floor)}.` : "");
    byId("lone-route").hidden = !lone;
    byId("front").hidden = !front.length;
    plot.setAttribute("aria-valuemax", Math.max(front.length, 1));
    plot.setAttribute("aria-valuenow", Math.max(rank() + 1, 1));
    plot.setAttribute("aria-valuetext", headline);
    for (const button of marks) {
      const landmark = run.front?.landmarks[button.dataset.landmark];
      button.disabled = !landmark;
      button.setAttribute("aria-pressed", Boolean(landmark) && landmark === wanted?.number);
    }
    for (const button of steppers) button.disabled = front.length < 2;
    showChart(front.map((plan) => plan.number).join(), wanted?.number);
    showVolume(run);
  };
}

function volumeCurve(data, scales) {
  const share = ({ value }) => percent(value / 100, 2);
  const describe = (sample) => `<b>Hypervolume ${share(sample)}</b><br>at ${searchTime(sample.seconds)}`;
  const drawn = curve(byId("volume"), { describe, scale: { per: 1, suffix: "%" }, toggle: byId("volume-whole") });
  return (run) => {
    const { volumes = [], reference } = run.front ?? {};
    setText(byId("volume-note"), volumes.length ? share(volumes.at(-1)) : "");
    setText(byId("volume-reference"), reference ? `Reference point: ${referencePointText(data, scales, reference)}` : "The reference point is set once there is a front");
    drawn.show({ run: { ...run, history: volumes }, marked: volumes.at(-1) });
  };
}
