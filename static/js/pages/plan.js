import { byId, embedded, setText } from "../dom.js";
import { routeMap } from "../map/map.js";
import { enableMenus } from "../menus.js";
import { durationText, number } from "../numbers.js";
import { showLeftOut } from "../plan/left-out.js";
import { planPanels } from "../plan/plan-panels.js";

const { url, drawing, plan, figures, figure } = embedded("plan-data");
const map = routeMap(byId("map"), drawing, { tools: byId("map-tools"), onPick: select, roadsUrl: () => `${url}/roads` });
const showPanels = planPanels({ drawing, figure }, select);
const rules = [...document.querySelectorAll("#violations button")];
const faults = {};
for (const { node, message } of plan.violations) if (node !== null) faults[node] = [...(faults[node] ?? []), message];
let selected = null;

function select(key) {
  selected = key === selected ? null : key;
  map.show({ plan, selected, flagged: plan.unserved, faults });
  showPanels(plan, selected, 0);
  for (const rule of rules) rule.setAttribute("aria-pressed", Number(rule.dataset.key) === selected);
}

for (const rule of rules) rule.addEventListener("click", () => select(Number(rule.dataset.key)));
setText(byId("distance"), number(figures.distance));
if (byId("lead")) setText(byId("lead"), durationText(drawing, figures[figure]));
if (byId("duration")) setText(byId("duration"), durationText(drawing, figures.duration));
showLeftOut(drawing, plan, []);
select(null);
enableMenus();
