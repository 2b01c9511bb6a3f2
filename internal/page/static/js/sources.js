// Where files are dropped, chosen or pasted.

import { h, named, withValue } from "./dom.js";

/** @import {Work} from "./work.js" */

/** @param {Work} work */
export function sources(work) {
  return h("section.card", {},
    h("h2.step", {}, "Your data"),
    work.task.inputs.map(({ field, label, hint }) =>
      h("div.source", { id: `source-${field}`, role: "group", "aria-label": label, ...dropping(work, field) },
        h("h3", {}, label),
        work.files.has(field) ? chosenFile(work, field, label) : dropZone(work, field, label, hint))));
}

/** @param {Work} work @param {string} field */
function dropping(work, field) {
  const mark = (/** @type {boolean} */ isOver) => (/** @type {DragEvent} */ event) => {
    /** @type {Element} */ (event.currentTarget).classList.toggle("over", isOver);
  };
  const ondrop = (/** @type {DragEvent} */ event) => {
    mark(false)(event);
    const file = event.dataTransfer?.files[0];
    if (file) work.setFile(field, file);
  };
  return { ondragover: mark(true), ondragleave: mark(false), ondrop };
}

/** @param {Work} work @param {string} field @param {string} label @param {string} hint */
function dropZone(work, field, label, hint) {
  const take = (/** @type {string | undefined} */ text) => {
    if (text?.trim()) work.setFile(field, new File([text], field === "file" ? "pasted.txt" : `pasted-${field}.txt`));
  };
  // The text of a large table would take the browser long to lay out, so it never enters the field.
  const onpaste = (/** @type {ClipboardEvent} */ event) => {
    event.preventDefault();
    take(event.clipboardData?.getData("text/plain"));
  };
  return h("div", { key: "empty" },
    h("p.hint", {}, hint),
    h("div.drop", {},
      h("p", {}, "Drop an Excel or CSV file here."),
      fileButton(work, field, label),
      h("textarea", { rows: 2, "aria-label": `${label}: paste cells`, placeholder: "Or paste cells from a spreadsheet.", onpaste, onchange: withValue(take) })));
}

/** @param {Work} work @param {string} field @param {string} label */
export function fileButton(work, field, label) {
  const onchange = (/** @type {Event} */ event) => work.setFile(field, /** @type {HTMLInputElement} */ (event.target).files?.[0]);
  return h("label.button", { key: "choose" }, "Choose a file",
    h("input.unseen", { type: "file", name: field, "aria-label": `Choose a file: ${label}`, onchange }));
}

/** @param {Work} work @param {string} field @param {string} label */
export function chosenFile(work, field, label) {
  return h("div.file", { key: "chosen" },
    named(work.files.get(field)?.name ?? ""),
    h("button.plain", { onclick: () => work.setFile(field, undefined) }, "Remove", h("span.unseen", {}, `: ${label}`)));
}
