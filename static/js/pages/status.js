import { enableMenus } from "../menus.js";
import { followChanges } from "../regions.js";

enableMenus();
followChanges("#work");
