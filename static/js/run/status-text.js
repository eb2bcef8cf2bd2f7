// What a run is doing, in words.

import { capitalised } from "../text.js";

/** By the state of the websocket ("lost", "gone"), or by the condition that the server says is holding up all runs. */
export const CONNECTION_NOTICES = {
  open: "",
  lost: "The connection was lost, so this page may be out of date. It will reconnect once Routefront can be reached.",
  "no-worker": "No worker is running, so this run is waiting. It will continue once \"routefront worker\" is running and can reach the database and the queue.",
  "no-database": "The database is not responding, so this page may be out of date. The run will resume from its best plan once the database is back.",
  "damaged-database": "The database file is damaged, so this page may be out of date. Stop Routefront, and restore the file from a backup.",
  "no-queue": "The queue cannot be used, so this run is waiting. The page /status says why, and what to do.",
  "disk-full": "The disk is full, so no plan can be stored. Free some space, and the run will resume from its best plan.",
  gone: "This page no longer updates: a run was deleted, its link was revoked, or you were signed out.",
};

/** The value of the badge's `data-state`, which sets its colour, and its label. */
export function stateBadge(run, connection) {
  if (run.active && connection !== "open") return ["offline", ["lost", "gone"].includes(connection) ? "Disconnected" : "Waiting"];
  if (run.stopping) return [run.state, "Stopping"];
  if (run.state === "finished" && run.status !== "feasible") return ["incomplete", "No full plan"];
  return [run.state, capitalised(run.state)];
}

export function activityText(run) {
  const kept = run.plans.length > 0;
  const keeping = `The ${run.plans.length > 1 ? "front" : "best plan"} so far is kept`;
  switch (run.state) {
    case "queued":
      return run.interrupted
        ? "Interrupted. The run will resume from its best plan once a worker is free"
        : "Waiting for a free worker. The run will start automatically";
    case "finished":
      if (run.status !== "feasible") return kept ? "Verified: the routes obey every rule" : "";
      return `Verified: every ${run.plans.some((plan) => plan.skipped) ? "required " : ""}stop is served`;
    case "unfinished":
      return "The report was saved before the run had ended";
    case "stopped":
      return kept ? keeping : "Stopped before there was a plan";
    case "failed":
      return kept ? keeping : "No plan was found";
    default:
      return capitalised(run.phase) + (run.interrupted ? " (resumed after an interruption)" : "");
  }
}
