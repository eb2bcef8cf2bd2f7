// The state of a run, kept up to date from its address.

import { answerAt, isReport } from "../fetch-json.js";
import { queryOf } from "./choice.js";
import { watch } from "./socket.js";
import { RunState } from "./state.js";

/** A report opens on the choice that it was saved with, unless its address has one. */
export function followRun({ url, run, plan, choice: saved }, choice) {
  // With a plan's balance, the answer is its successor if it has left the front in the meantime.
  const fetchPlan = (number, balance) => answerAt(`${url}/plans/${number}${balance == null ? "" : `?${queryOf({ balance })}`}`);
  const state = new RunState({ run, plan }, choice ?? saved ?? null, fetchPlan);
  if (!isReport) {
    watch(`${url}/live`, {
      onUpdate(message) {
        const held = message.run.active && message.condition !== "open";
        state.connection = held ? message.condition : "open";
        state.receive(message.run, message.plan);
      },
      onConnection: (connection) => state.setConnection(connection),
    });
  }
  return state;
}
