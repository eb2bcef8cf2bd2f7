import { isReport } from "../answers.js";
import { embedded } from "../dom.js";
import { enableMenus } from "../menus.js";
import { enableStopAndShare } from "../owning.js";
import { showActions, showChoiceInLink } from "../run/actions.js";
import { choiceIn, queryOf } from "../run/choice.js";
import { dashboard } from "../run/dashboard.js";
import { followRun } from "../run/following.js";

const data = embedded("run-data");

function keepChoiceInAddress({ choice }) {
  const address = new URL(location);
  address.search = queryOf(choice);
  if (address.href !== location.href && !isReport) history.replaceState(null, "", address);
}

const state = followRun(data, choiceIn(location.search));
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

enableMenus();
enableStopAndShare(() => showChoiceInLink(state.choice));
