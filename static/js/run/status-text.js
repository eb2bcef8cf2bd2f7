// What a run is doing, in words.

import { capitalised } from "../numbers.js";

export const CONNECTION = {
  open: "",
  lost: "The connection is lost, so this page may be behind. It reconnects by itself once Routefront can be reached.",
  "no-worker": "No worker is at work, so this run waits. It goes on by itself once routefront worker runs and can reach the database and the queue.",
  "no-database": "The database does not answer, so this page may be behind. The run goes on from its best plan once it is back.",
  "damaged-database": "The database file is damaged, so this page may be behind. Stop Routefront, and restore the file from a backup.",
  "no-queue": "The queue cannot be used, so this run waits. The page /status says why, and what to do.",
  "disk-full": "The disk is full, so no plan can be stored. Free some space, and the run goes on from its best plan.",
  gone: "This page no longer updates: a run was deleted, its link was revoked, or you were signed out.",
};

export function badge(run, connection) {
  if (run.active && connection !== "open") return ["offline", ["lost", "gone"].includes(connection) ? "Disconnected" : "Waiting"];
  if (run.stopping) return [run.state, "Stopping"];
  if (run.state === "finished" && run.status !== "feasible") return ["incomplete", "No full plan"];
  return [run.state, run.state[0].toUpperCase() + run.state.slice(1)];
}

export function activity(run) {
  const kept = run.plans.length > 0;
  const keeping = `The ${run.plans.length > 1 ? "front" : "best plan"} so far is kept`;
  switch (run.state) {
    case "queued":
      return run.interrupted
        ? "Interrupted. It goes on from its best plan once a worker is free"
        : "Waiting for a free worker. It starts by itself";
    case "finished":
      return run.status === "feasible" ? "Verified: every stop is served" : kept ? "Verified: its routes keep every rule" : "";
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
