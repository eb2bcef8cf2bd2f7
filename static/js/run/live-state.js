// Connects a RunState to the server: updates arrive by websocket, and other plans are fetched when they are chosen.

import { fetchJson, isReport } from "../fetch-json.js";
import { queryOf } from "./choice.js";
import { watch } from "./socket.js";
import { RunState } from "./state.js";

/** A report opens on the choice that it was saved with, unless its address has one. */
export function liveRunState({ url, run, plan, choice: saved }, choice) {
  // Given the balance, the server can return the plan's successor if the plan has left the front in the meantime.
  const fetchPlan = (number, balance) => fetchJson(`${url}/plans/${number}${balance == null ? "" : `?${queryOf({ balance })}`}`);
  const state = new RunState({ run, plan }, choice ?? saved ?? null, fetchPlan);
  if (!isReport) {
    watch(`${url}/live`, {
      onUpdate(message) {
        const heldUp = message.run.active && message.condition !== "open";
        state.connection = heldUp ? message.condition : "open";
        state.receive(message.run, message.plan);
      },
      onConnection: (connection) => state.setConnection(connection),
    });
  }
  return state;
}
