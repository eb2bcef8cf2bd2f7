import { enableMenus } from "../menus.js";
import { pollWhileChanging } from "../polling.js";

enableMenus();
pollWhileChanging("#work");
