import { byId } from "../dom.js";
import { enableDrops } from "../file-drop.js";
import { enableMenus } from "../menus.js";

enableDrops(byId("design"));
enableMenus();
