import { enableMenus } from "../menus.js";

enableMenus();
