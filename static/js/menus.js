// Dialogs, and menus that close on Escape or on a click elsewhere.

import { byId } from "./dom.js";

export function enableMenus() {
  const closeMenus = (kept) => {
    for (const menu of document.querySelectorAll(".menu[open]")) {
      if (menu === kept) continue;
      if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
      menu.open = false;
    }
  };
  document.addEventListener("keydown", (event) => event.key === "Escape" && closeMenus());
  document.addEventListener("click", ({ target }) => {
    closeMenus(target.closest(".menu > summary")?.parentElement);
    const opener = target.closest("[data-opens]");
    if (opener) byId(opener.dataset.opens).showModal();
    target.closest("[data-closes]")?.closest("dialog").close();
  });
}
