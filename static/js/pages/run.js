import { embedded } from "../dom.js";
import { enableMenus } from "../menus.js";
import { enableStopAndShare } from "../owning.js";
import { showActions } from "../run/actions.js";
import { choiceIn } from "../run/choice.js";
import { dashboard } from "../run/dashboard.js";
import { followRun } from "../run/following.js";
import { carryChoice } from "../run/links.js";

const data = embedded("run-data");
const state = followRun(data, choiceIn(location.search));
state.subscribe(dashboard(data, state));
state.subscribe(showActions);

enableMenus();
enableStopAndShare(carryChoice);
