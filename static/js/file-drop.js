// Uploads files as soon as they are chosen or dropped.

import { byId } from "./dom.js";

const carriesFiles = (event) => event.dataTransfer.types.includes("Files");

export function enableFileDrop(form) {
  const label = [...byId("upload-state").childNodes];

  function upload() {
    if (!form.elements.files.files.length) return;
    byId("upload-state").replaceChildren("Reading…");
    form.submit();
  }

  form.elements.files.addEventListener("change", upload);

  // The whole window takes a drop, since a near miss would make the browser leave the page for the file.
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    form.classList.add("dragging");
  });
  addEventListener("dragleave", (event) => event.relatedTarget || form.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    form.classList.remove("dragging");
    form.elements.files.files = event.dataTransfer.files;
    upload();
  });

  // Going back must not bring the files with it, or they would be sent a second time.
  addEventListener("pageshow", () => {
    form.elements.files.value = "";
    byId("upload-state").replaceChildren(...label);
  });
}
