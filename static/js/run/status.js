// What the run is doing, in words.

import { byId, element, onChange, setText } from "../dom.js";
import { capitalised, counted, timeSpan } from "../numbers.js";

const SHOWN_FAULTS = 3;
const CONNECTION = {
  open: "",
  lost: "The connection is lost, so this page may be behind. It reconnects by itself once Routefront can be reached.",
  gone: "This page no longer updates: the run was deleted, or its link was revoked.",
};

function badge(run, connection) {
  if (run.active && connection !== "open") return ["offline", "Disconnected"];
  if (run.stopping) return [run.state, "Stopping"];
  if (run.state === "finished" && run.status !== "feasible") return ["incomplete", "No full plan"];
  return [run.state, run.state[0].toUpperCase() + run.state.slice(1)];
}

function activity(run) {
  const kept = run.plans.length > 0;
  const keeping = `The ${run.plans.length > 1 ? "front" : "best plan"} so far is kept`;
  switch (run.state) {
    case "queued":
      return run.interrupted
        ? "Interrupted. It goes on from its best plan once a worker is free"
        : "Waiting for a free worker. It starts by itself";
    case "finished":
      return run.status === "feasible" ? "Verified: every stop is served" : kept ? "Verified: its routes keep every rule" : "";
    case "stopped":
      return kept ? keeping : "Stopped before there was a plan";
    case "failed":
      return kept ? keeping : "No plan was found";
    default:
      return capitalised(run.phase) + (run.interrupted ? " (resumed after an interruption)" : "");
  }
}

function clock(run) {
  if (!run.active) return `${timeSpan(run.seconds)} of search`;
  if (run.state !== "running" || run.secondsLeft === null) return "";
  return `${timeSpan(Math.ceil(run.secondsLeft), 0)} left`;
}

function noticesIn(id, tone) {
  const show = onChange((joined) => {
    const texts = JSON.parse(joined);
    byId(id).replaceChildren(...texts.map((text) => element("p", { className: `notice ${tone}` }, text)));
  });
  return (texts) => show(JSON.stringify(texts));
}

const showFaults = noticesIn("faults", "error");
const showShortfall = noticesIn("shortfall", "warning");
const showFindings = noticesIn("findings", "warning");

export function showStatus({ servesWhatFits }, { run, plan, connection }) {
  const [state, label] = badge(run, connection);
  byId("state").dataset.state = state;
  setText(byId("state"), label);
  setText(byId("run-name"), run.name);
  setText(byId("phase"), plan || !run.active ? activity(run) : "");
  setText(byId("clock"), clock(run));
  byId("progress").value = run.progress;
  byId("progress").hidden = !run.active;

  setText(byId("connection"), CONNECTION[connection]);
  byId("connection").hidden = connection === "open";
  setText(byId("map-note"), `${activity(run) || "Starting"}.`);
  byId("map-note").hidden = Boolean(plan) || !run.active;

  // The solver lists first why there is no full plan. The rest are remarks, and go below the charts.
  const findings = run.findings.filter(({ leftOut }) => !leftOut).map((finding) => finding.message);
  const settled = !run.active && !run.error && run.solverVersion && run.status !== "feasible";
  const causes = findings.splice(0, !settled ? 0 : run.status === "impossible" && !run.plans.length ? SHOWN_FAULTS : 1);
  const asked = servesWhatFits && run.plans.length > 0;
  const faults = [run.error, ...(asked ? [] : causes), ...(plan?.violations ?? []).map((fault) => fault.message)];
  const leftOut = run.active ? 0 : (plan?.unserved.length ?? 0);
  byId("to-left-out").hidden = !leftOut;
  setText(byId("to-left-out"), `${counted(leftOut, "stop")} left out: see why ↓`);
  showShortfall(asked ? causes : []);
  showFaults(faults.filter(Boolean).slice(0, SHOWN_FAULTS));
  showFindings(findings);
}
