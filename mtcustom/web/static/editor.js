// The box in which the chosen row is corrected, and its keys.
import { inDocument, post } from "./api.js";
import { $, GLYPH, PICTURE, button, count, fill, fitHeight, isComposing, make, reporting, say, turns, visible, warn } from "./dom.js";
import { beside, list, nextOpen, reach, takeAnswer } from "./list.js";
import { held, hold, requireStored } from "./outbox.js";
import { emit, on, remember, session } from "./session.js";
import { compared, machineWords } from "./words.js";

const box = make("textarea", { id: "english", rows: 1, lang: "en" }), moving = turns();
/** `place` is what an edit is addressed to. Its revision is that of the text in the box, not the newest one. */
let element = null, place = null, isTyping = false, helpLook = "";

export const chosenRow = () => (place && list.rows.get(place.row)) ?? null;

const hasPictures = () => place.japanese.includes(PICTURE) && !place.japanese.includes(GLYPH);
const forBox = (text) => (hasPictures() ? visible(text) : text);
const inBox = () => (hasPictures() ? box.value.replaceAll(GLYPH, PICTURE) : box.value);

function leave() {
  const left = element;
  element = place = null;
  box.remove();
  left?.classList.remove("chosen");
  left?.querySelector(".help").replaceChildren();
}

export async function choose(id, { focus = true, scroll = "nearest" } = {}) {
  const isLatest = moving(), next = await reach(id);
  if (!next?.isConnected || !isLatest()) return;
  if (next !== element) {
    leave();
    const row = list.rows.get(id), edit = held(row.japanese);
    element = next;
    place = { document: session.document.id, row: id, japanese: row.japanese, revision: row.revision };
    isTyping = false;
    helpLook = "";
    box.value = forBox(edit?.english ?? row.english);
    box.setAttribute("aria-label", `English of sentence ${id + 1}`);
    element.classList.add("chosen");
    element.querySelector(".edit").append(box);
    fitHeight(box);
    drawHelp(row);
    remember(`row/${place.document}`, id);
    emit("chosen", row);
  }
  if (focus) box.focus({ preventScroll: true });
  element.scrollIntoView({ block: scroll });
}

function typed() {
  isTyping = true;
  fitHeight(box);
  if (place) hold(place, inBox(), false);
}

/** As if typed, so that the browser's undo can take it back. */
function put(text) {
  box.focus();
  box.select();
  if (!document.execCommand("insertText", false, text)) box.value = text, typed();
}

async function confirm() {
  if (!box.value.trim()) throw new Error("An empty translation cannot be confirmed.");
  const { row } = place, isLatest = moving();
  hold(place, inBox(), true);
  isTyping = false;
  say("");
  const next = await nextOpen(row);
  if (!isLatest() || isTyping) return;
  if (next === undefined) say("No other sentence in this list is open.");
  else await choose(next);
}

async function revert() {
  const from = place, text = inBox();
  await requireStored();
  try {
    const { row, progress } = await post(inDocument(`rows/${from.row}/revert`), { japanese: from.japanese, revision: from.revision });
    isTyping = false;
    takeAnswer(row);
    emit("progress", progress);
    const restore = () => { hold({ ...from, revision: row.revision }, text, false); say(""); };
    say(`Sentence ${from.row + 1} is reverted.`, button("Bring my text back", restore));
  } catch (error) {
    if (error.answer?.row) takeAnswer(error.answer.row);
    throw error;
  }
}

function drawHelp(row) {
  const differs = row.english !== row.machine, canRevert = row.edited || row.status === "approved";
  const look = JSON.stringify([row.machine, row.near, differs, canRevert, row.edited]);
  if (look === helpLook) return;
  helpLook = look;
  const offer = (label, source, english, text) => make("div", { className: "offer" },
    make("div", {}, make("small", {}, label), ...source), make("div", {}, ...english), button("Use", () => put(forBox(text))));
  fill(element.querySelector(".help"),
    differs && offer("Machine translation", [], machineWords(row), row.machine),
    Boolean(row.reference) && offer("The table's English", [], [row.reference], row.reference),
    ...row.near.map(({ score, japanese, english, differences, origin }) => offer(
      `${score}% match, ${origin}`,
      [make("p", { lang: "ja", title: japanese }, ...compared(differences))], [english], english)),
    make("div", { className: "actions" },
      canRevert && button(row.edited ? "Drop my edit" : "Withdraw approval", revert),
      button("Generalize", () => emit("corrected", row, inBox())),
      button("Confirm", confirm, { className: "small main" })));
}

/** Shows what the server has now, unless the user is typing. A stale revision then makes the next key a conflict. */
function follow() {
  const row = chosenRow();
  if (!row) return;
  if (row.japanese !== place.japanese) return leave();
  drawHelp(row);
  const edit = held(row.japanese), english = forBox(edit?.english ?? row.english);
  if (isTyping) return;
  if (!edit) place.revision = row.revision;
  if (box.value !== english) box.value = english, fitHeight(box);
}

async function step(id, by, toEditor) {
  const next = beside(id, by);
  if (next === undefined) return;
  if (toEditor) await choose(next);
  else (await reach(next))?.focus();
}

box.oninput = typed;
box.onblur = () => { isTyping = false; };
box.addEventListener("compositionstart", () => { isTyping = true; });
box.onkeydown = reporting(async (event) => {
  if (isComposing(event)) return;
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Enter") {
    event.preventDefault();
    if (!event.repeat && !event.shiftKey) await confirm();
  } else if (by && event.altKey) {
    event.preventDefault();
    await step(place.row, by, true);
  } else if (event.key === "Escape") element.focus();
});

$("rows").onclick = reporting(async ({ target }) => {
  const row = target.closest(".row");
  if (row && target !== box && !target.closest("button")) await choose(row.rowId, { focus: !String(getSelection()) });
});
$("rows").onkeydown = reporting(async (event) => {
  const id = event.target.rowId, by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (id === undefined || !(by || event.key === "Enter")) return;
  event.preventDefault();
  await (by ? step(id, by, false) : choose(id));
});
addEventListener("resize", () => fitHeight(box));

on("rows", follow);
on("held", follow);
on("unlisting", leave);
on("dropped", (edit) => {
  if (edit.japanese === place?.japanese) isTyping = false;
  if (edit.theirs) takeAnswer(edit.theirs);
  follow();
});
on("stored", (row, edit) => {
  if (row.japanese === place?.japanese) place.revision = row.revision;
  if (!edit.confirm || edit.document !== session.document?.id) return;
  if (row.warnings.length) warn(`Sentence ${row.id + 1} is confirmed, but check it: ${row.warnings.join("; ")}`);
  else if (row.repeats > 1) say(`Sentence ${row.id + 1} is confirmed, with ${count(row.repeats - 1, "repeat")}.`);
  if (row.english !== row.machine) emit("corrected", row, row.english);
});
