import { enableMenus } from "../menus.js";
import { followChanges } from "../polling.js";

enableMenus();
followChanges("#work");
