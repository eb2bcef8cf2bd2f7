import { overlaidCurves } from "../charts/overlays.js";
import { onThemeChange, theme } from "../charts/theme.js";
import { frontPanels } from "../comparison/fronts.js";
import { showOnMap } from "../comparison/maps.js";
import { standings } from "../comparison/standings.js";
import { byId, embedded, setText } from "../dom.js";
import { enableMenus } from "../menus.js";
import { isolated } from "../names.js";
import { scaleOf } from "../numbers.js";
import { carryChoice } from "../run/choice-links.js";
import { choiceIn, queryOf } from "../run/choice.js";
import { liveRunState } from "../run/live-state.js";
import { CONNECTION_NOTICES } from "../run/status-text.js";
import { enableStopAndShare } from "../stop-and-share.js";

const THROTTLE_MS = 400;

const data = embedded("comparison-data");
const entries = data.entries.map((entry, key) => ({
  ...entry,
  key,
  label: `${entry.algorithm}, ${isolated(entry.run.name)}`,
  state: liveRunState(entry, choiceIn(location.search, `-${entry.rank}`)),
  // The figure that all the runs are compared on.
  getValue: (plan) => (entry.figure === data.figure ? plan.value : plan.distance),
}));
const curves = overlaidCurves(byId("curves"), { measure: data.measure, scale: scaleOf(data.drawing, data.figure), toggle: byId("curves-whole") });
const showFronts = frontPanels(data.drawing, entries);
const showStandings = standings(data, entries);
let due = null;

function update() {
  due = null;
  curves.show(entries);
  showStandings(showFronts());
  const states = entries.map(({ state }) => state);
  const connection = states.find((state) => state.connection !== "open")?.connection ?? "open";
  setText(byId("connection"), CONNECTION_NOTICES[connection]);
  byId("connection").hidden = connection === "open";
  if (byId("stop")) byId("stop").hidden = !states.some((state) => state.run.active && state.connection !== "gone");
}

function showChoices() {
  carryChoice(entries.map(({ state, rank }) => queryOf(state.choice, `-${rank}`)).filter(Boolean).join("&"));
  for (const { state, rank } of entries) {
    for (const link of document.querySelectorAll(`#standings [data-entry="${rank}"] a`)) link.search = queryOf(state.choice);
  }
}

function colourEntries() {
  for (const { rank, key } of entries) {
    for (const part of document.querySelectorAll(`[data-entry="${rank}"]`)) part.style.setProperty("--entry", theme().route(key));
  }
}

for (const entry of entries) {
  entry.state.subscribe(showOnMap(data, entry));
  entry.state.subscribe(showChoices);
  entry.state.subscribe(() => (due ??= setTimeout(update, THROTTLE_MS)));
}
update();
colourEntries();
onThemeChange(colourEntries);
enableMenus();
enableStopAndShare(carryChoice);
