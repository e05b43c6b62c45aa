// Draws one row of the list. The editor lives in the chosen row's `.edit`, which drawing never touches.
import { fill, make, marked } from "./dom.js";
import { held, outbox } from "./outbox.js";
import { japaneseWords, machineWords } from "./words.js";

export const STATUSES = {
  doubtful: "Doubtful", plain: "Plain", template: "Template", near: "Near match", approved: "Approved", pending: "Translating",
};

/** Approved, with no later edit; or confirmed, though the server has yet to hear of it. */
export const isDone = (row) => {
  const edit = held(row.japanese);
  return edit ? edit.confirm && !edit.error && !edit.theirs : row.status === "approved" && !row.edited;
};

export function newRow(id) {
  const part = (className, properties = {}) => make("div", { className, ...properties });
  return make("div", { className: "row linking", role: "listitem", tabIndex: 0, rowId: id, isLinked: false },
    make("div", { className: "number" }, String(id + 1)), part("japanese", { lang: "ja" }),
    make("div", { className: "target" }, part("english"), part("edit")), part("state"), part("notes"), part("help"));
}

export function drawRow(element, row, sought) {
  const edit = held(row.japanese), english = edit?.english ?? row.english, { isLinked } = element;
  const isStuck = Boolean(edit && (outbox.failure || edit.theirs || edit.error)), isEdited = row.edited || Boolean(edit && !edit.confirm);
  const look = JSON.stringify([row, sought, isLinked, english, isStuck, isEdited]);
  if (element.look === look) return;
  const part = (name) => element.querySelector(`.${name}`), source = JSON.stringify([row.japanese, row.unknown, sought, isLinked]);
  if (element.source !== source) fill(part("japanese"), ...japaneseWords(row, sought, isLinked));
  else if (element.machine && element.machine !== row.machine && english === row.machine) element.classList.add("changed");
  Object.assign(element, { look, source, machine: row.machine, onanimationend: () => element.classList.remove("changed") });
  element.dataset.status = row.status;
  fill(part("english"), ...(english === row.machine ? machineWords(row, sought, isLinked) : marked(english, sought)));
  fill(part("state"),
    make("span", { className: `tag ${row.status}`, title: row.why.join("\n") }, STATUSES[row.status]),
    isStuck ? make("span", { className: "tag unsent" }, "Not stored") : isEdited && make("span", { className: "tag edited" }, "Edited"),
    row.repeats > 1 && make("small", { title: `This sentence occurs ${row.repeats} times` }, `×${row.repeats}`));
  const isOffered = (text) => row.near.some(({ score, origin }) => text === `${score}% like ${origin}`);
  fill(part("notes"),
    Boolean(row.reference) && make("p", { className: "reference", title: "The table's English" }, ...marked(row.reference, sought)),
    ...row.warnings.map((text) => make("p", { className: "warning" }, text)),
    ...row.why.map((text) => make("p", { className: isOffered(text) ? "why offered" : "why" }, text)));
}
