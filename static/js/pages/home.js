import { byId } from "../dom.js";
import { enableFileDrop } from "../file-drop.js";
import { enableMenus } from "../menus.js";
import { pollWhileChanging } from "../polling.js";

const form = byId("upload");

// Cells that are pasted anywhere land in the text box, where they can be looked over and named.
addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!text.trim() || event.target.closest("input:not([type=file]), textarea")) return;
  event.preventDefault();
  form.querySelector("details").open = true;
  form.elements.text.value = text;
  form.querySelector(".primary").focus();
});

enableFileDrop(form);
enableMenus();
pollWhileChanging("#lists, #compiling");
