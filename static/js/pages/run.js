import { byId, embedded } from "../dom.js";
import { enableMenus } from "../menus.js";
import { enableActions, showActions } from "../run/actions.js";
import { choiceIn, queryOf } from "../run/choice.js";
import { dashboard } from "../run/dashboard.js";
import { watch } from "../run/socket.js";
import { RunState } from "../run/state.js";

const data = embedded("run-data");

/** With a plan's balance, the answer is its successor if it has left the front in the meantime. */
async function fetchPlan(number, balance) {
  const response = await fetch(`${data.url}/plans/${number}${balance == null ? "" : `?${queryOf({ balance })}`}`).catch(() => null);
  return response?.ok ? response.json() : null;
}

function keepChoiceInAddress({ choice }) {
  const address = new URL(location);
  address.search = queryOf(choice);
  if (address.href !== location.href) history.replaceState(null, "", address);
}

const state = new RunState(data, choiceIn(location.search), fetchPlan);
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
if (byId("stop")) enableActions(state);
