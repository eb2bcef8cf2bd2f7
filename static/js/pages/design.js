import { byId } from "../dom.js";
import { enableMenus } from "../menus.js";
import { enableDrops } from "../tables/drop.js";

enableDrops(byId("design"));
enableMenus();
