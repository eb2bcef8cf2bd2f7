// The line and the notices above a run's map.

import { byId, element, onChange, setText } from "../dom.js";
import { namesIsolated } from "../names.js";
import { searchTime } from "../numbers.js";
import { leftOutText } from "../plan/left-out.js";
import { CONNECTION_NOTICES, activityText, stateBadge } from "./status-text.js";

const SHOWN_FAULTS = 3;

function clock(run) {
  if (!run.active) return `${searchTime(run.seconds)} of search`;
  if (run.state !== "running" || run.secondsLeft === null) return "";
  return `${searchTime(Math.ceil(run.secondsLeft), 0)} left`;
}

function noticesIn(id, tone) {
  const show = onChange((joined) => {
    const texts = JSON.parse(joined);
    byId(id).replaceChildren(...texts.map((text) => element("p", { className: `notice ${tone}` }, namesIsolated(text))));
  });
  return (texts) => show(JSON.stringify(texts));
}

const showFaults = noticesIn("faults", "error");
const showShortfall = noticesIn("shortfall", "warning");
const showFindings = noticesIn("findings", "warning");

export function showStatus({ servesWhatFits }, { run, plan, connection }) {
  const [state, label] = stateBadge(run, connection);
  byId("state").dataset.state = state;
  setText(byId("state"), label);
  byId("resumed").hidden = !run.interrupted || run.active;
  setText(byId("run-name"), run.name);
  setText(byId("phase"), plan || !run.active ? activityText(run) : "");
  setText(byId("clock"), clock(run));
  byId("progress").value = run.progress;
  byId("progress").hidden = !run.active;

  setText(byId("connection"), CONNECTION_NOTICES[connection]);
  byId("connection").hidden = connection === "open";
  setText(byId("map-note"), `${activityText(run) || "Starting"}.`);
  byId("map-note").hidden = Boolean(plan) || !run.active;

  // The solver lists first why there is no full plan. The other findings go below the charts.
  const findings = run.findings.filter(({ leftOut }) => !leftOut).map((finding) => finding.message);
  const settled = !run.active && !run.error && run.solverVersion && run.status !== "feasible";
  const causes = findings.splice(0, !settled ? 0 : run.status === "impossible" && !run.plans.length ? SHOWN_FAULTS : 1);
  const asked = servesWhatFits && run.plans.length > 0;
  const faults = [run.error, ...(asked ? [] : causes), ...(plan?.violations ?? []).map((fault) => fault.message)];
  const leftOut = run.active ? "" : leftOutText(plan);
  byId("to-left-out").hidden = !leftOut;
  setText(byId("to-left-out"), `${leftOut}: see why ↓`);
  showShortfall(asked ? causes : []);
  showFaults(faults.filter(Boolean).slice(0, SHOWN_FAULTS));
  showFindings(findings);
}
