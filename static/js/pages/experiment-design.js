import { byId } from "../dom.js";
import { enableFileDrop } from "../file-drop.js";
import { enableMenus } from "../menus.js";

enableFileDrop(byId("design"));
enableMenus();
