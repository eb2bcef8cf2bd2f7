import { embedded } from "../dom.js";
import { enableMenus } from "../menus.js";
import { showActions } from "../run/actions.js";
import { carryChoice } from "../run/choice-links.js";
import { choiceIn } from "../run/choice.js";
import { dashboard } from "../run/dashboard.js";
import { liveRunState } from "../run/live-state.js";
import { enableStopAndShare } from "../stop-and-share.js";

const data = embedded("run-data");
const state = liveRunState(data, choiceIn(location.search));
state.subscribe(dashboard(data, state));
state.subscribe(showActions);

enableMenus();
enableStopAndShare(carryChoice);
