import { byId } from "../dom.js";
import { enableFileDrop } from "../file-drop.js";
import { enableMenus } from "../menus.js";
import { enableCellKeys } from "../tables/cell-keys.js";
import { draftMap } from "../tables/draft-map.js";
import { draftAt } from "../tables/draft.js";

const ARGUMENTS = ["change", "sheet", "row", "column", "part", "question", "place", "rank"];
// Changing the sheet or the page resets these other parts of the query.
const RESETS = { sheet: { page: "", row: "", only: "", columns: "" }, page: { row: "" } };

const root = byId("draft");
const { address } = root.dataset;
const showMap = draftMap(address, (id) => draft.view({ find: id }));
const followMap = () => showMap(byId("progress").dataset.map);
const draft = draftAt(address, followMap);

/** A control takes each argument of its change from the nearest element around it that has one. */
function fieldsOf(control) {
  const found = ARGUMENTS.map((name) => [name, control.closest(`[data-${name}]`)?.dataset[name]]);
  const fields = Object.fromEntries(found.filter(([, value]) => value !== undefined));
  if (control.type === "checkbox") return { ...fields, value: control.checked };
  return control.matches("button:not([value])") ? fields : { ...fields, value: control.value };
}

async function follow(link) {
  const entries = Object.fromEntries(new URLSearchParams(link.search));
  const target = byId(link.hash.slice(1));
  await draft.view(Object.assign({}, ...Object.keys(entries).map((key) => RESETS[key]), entries));
  target?.scrollIntoView({ block: "nearest" });
  (target?.querySelector(".sought [aria-invalid]") ?? target)?.focus();
}

async function press(button) {
  const done = draft.change(fieldsOf(button));
  if (button.closest("#matches")) draft.view({ find: "" });
  if ((await done) && button.id === "add-vehicles") byId("adding").previousElementSibling.querySelector("input").focus();
}

root.addEventListener("change", ({ target }) => {
  if (target.closest("[data-change]")) draft.change(fieldsOf(target));
  else if (target.id === "go-to-row") draft.view({ row: target.value });
});
root.addEventListener("input", ({ target }) => target.id === "find" && draft.view({ find: target.value }));
root.addEventListener("keydown", async ({ target, key }) => {
  if (target.id !== "find" || key !== "Enter" || !(await draft.settled())) return;
  const [first, second] = byId("matches").querySelectorAll("button");
  if (second) first.focus();
  else first?.click();
});
root.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-view]");
  const button = event.target.closest("button");
  if (link) {
    event.preventDefault();
    follow(link);
  } else if (button?.closest("[data-change]") && event.detail < 2) {
    press(button); // The second half of a double click would hit whatever has taken the button's place.
  }
});

// A field is saved when it loses the focus. If this click caused that, wait for the save before submitting.
byId("progress").addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  event.preventDefault();
  if (!(await draft.settled())) return;
  if (!("blocked" in form.dataset)) {
    form.action = submitter.getAttribute("formaction");
    return form.submit();
  }
  scrollTo({ top: 0 });
  byId("review").focus({ preventScroll: true });
});

// Run options, in another tab, may have changed the fleet.
document.addEventListener("visibilitychange", () => document.hidden || draft.view({}));

root.inert = false; // The page is inert until its listeners are ready, so that no change is lost.
enableMenus();
enableFileDrop(byId("upload"));
enableCellKeys(byId("sheets"));
followMap();
