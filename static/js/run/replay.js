// The slider that steps through the plans that the search has kept.

import { byId, setText } from "../dom.js";
import { searchTime } from "../numbers.js";

const STEP_MS = 160;

export function replay(state) {
  const [slider, button] = [byId("replay"), byId("replay-play")];
  let playing = null;

  const last = () => state.run.history.length - 1;
  // Any plan of the present front belongs to the search's last moment.
  const earlier = () => state.choice !== null && !state.run.plans.some((plan) => plan.number === state.wanted.number);
  const position = () => (earlier() ? state.run.history.findLastIndex((plan) => plan.seconds <= state.wanted.seconds) : last());
  const goTo = (index) => state.choose(index >= last() ? null : state.run.history[index].number);

  function pause() {
    clearInterval(playing);
    playing = null;
    button.setAttribute("aria-pressed", "false");
  }

  function play() {
    if (position() === last()) goTo(0);
    button.setAttribute("aria-pressed", "true");
    playing = setInterval(() => {
      if (!state.loading) goTo(position() + 1);
      if (!earlier()) pause();
    }, STEP_MS);
  }

  button.addEventListener("click", () => (playing ? pause() : play()));
  slider.addEventListener("input", () => {
    pause();
    goTo(slider.valueAsNumber);
  });
  byId("replay-end").addEventListener("click", () => {
    pause();
    state.choose(null);
    slider.focus();
  });

  return () => {
    const { figures, run } = state;
    const present = run.front ? "Found" : "Best plan,";
    const label = figures ? `${earlier() ? "Earlier plan," : present} at ${searchTime(figures.seconds)}` : "";
    slider.disabled = button.disabled = last() < 1;
    slider.max = Math.max(last(), 1);
    slider.value = last() < 1 ? 1 : position();
    slider.setAttribute("aria-valuetext", label);
    setText(byId("replay-label"), label);
    byId("replay-end").hidden = run.front ? !earlier() : state.choice === null;
  };
}
