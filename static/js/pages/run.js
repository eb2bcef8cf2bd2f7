import { byId, embedded } from "../dom.js";
import { enableMenus } from "../menus.js";
import { enableActions, showActions } from "../run/actions.js";
import { dashboard } from "../run/dashboard.js";
import { watch } from "../run/socket.js";
import { RunState } from "../run/state.js";

const data = embedded("run-data");

async function fetchPlan(number) {
  const response = await fetch(`${data.url}/plans/${number}`).catch(() => null);
  return response?.ok ? response.json() : null;
}

function keepChoiceInAddress({ chosen }) {
  const address = new URL(location);
  if (chosen === null) address.searchParams.delete("plan");
  else address.searchParams.set("plan", chosen);
  if (address.href !== location.href) history.replaceState(null, "", address);
}

const state = new RunState(data.run, data.plan, fetchPlan);
state.choose(Number(new URLSearchParams(location.search).get("plan")) || null);
state.subscribe(dashboard(data, state));
state.subscribe(showActions);

// Browsers limit how often the address may change, and a dragged slider would pass that limit.
let addressDue;
state.subscribe(() => {
  addressDue ??= setTimeout(() => {
    addressDue = null;
    keepChoiceInAddress(state);
  }, 350);
});

watch(`${data.url}/live`, {
  onUpdate: ({ run, plan }) => state.receive(run, plan),
  onConnection: (connection) => state.setConnection(connection),
});
enableMenus();
if (byId("stop")) enableActions();
