// Offers the entries that would make a correction.
import { inDocument, post } from "./api.js";
import { $, button, fill, fitHeight, make, reporting, turns, visible } from "./dom.js";
import { isUsersOwn, propose } from "./entry.js";
import { showPanel } from "./panels.js";
import { on } from "./session.js";

const suggesting = turns();
let correction = null, marks = [], request = null;

const hint = (text) => fill($("suggestions"), make("p", { className: "hint" }, text));

function card(suggestion) {
  const { title, exact, changes, more, english } = suggestion;
  const element = button(make("span", {}, title), () => pick(element), { className: "suggestion", title: english, suggestion });
  element.append(make("small", {}, `${exact ? "" : "in part · "}changes ${changes}${more ? "+" : ""} more`));
  return element;
}

function pick(element) {
  for (const other of $("suggestions").querySelectorAll("button")) other.setAttribute("aria-pressed", other === element);
  return propose(element.suggestion);
}

/** An entry that the user has written is not replaced unasked. */
async function suggest(wanted, isAsked) {
  const isLatest = suggesting();
  hint("Looking for an entry that makes this correction…");
  if (!isUsersOwn()) await propose({ kind: $("kind").value, text: "" });
  await request; // A quick translator must not pile up searches on the server.
  if (!isLatest()) return;
  request = post(inDocument("suggest"), { ...correction, marks: wanted }).catch(({ message }) => ({ error: message }));
  const { suggestions, notes, error } = await request;
  if (!isLatest()) return;
  if (error) return hint(error);
  marks = wanted;
  drawMarks();
  if (!suggestions.length) return hint(notes.join(" ") || "No entry was found that makes this correction.");
  const cards = suggestions.map(card);
  fill($("suggestions"), ...cards, ...notes.map((note) => make("p", { className: "hint" }, note)));
  if (isAsked || !isUsersOwn()) await pick(cards.find(({ suggestion }) => marks.length && suggestion.kind === "templates") ?? cards[0]);
}

function drawMarks() {
  fill($("marks"), ...marks.map((mark) => button(`${mark.replace("=", " = ")} ×`,
    () => suggest(marks.filter((other) => other !== mark), true), { title: "Remove this variable" })));
}

function selectedPair() {
  const sides = [$("source"), $("target")].map((box) => box.value.slice(box.selectionStart, box.selectionEnd).trim());
  if (!sides.every(Boolean)) throw new Error("Select the words in both boxes first.");
  return sides;
}

function setCorrection(next) {
  correction = next;
  marks = [];
  drawMarks();
  $("generalize-hint").hidden = !($("correction").hidden = !next);
}

/** Drops the offer, for an entry that comes from elsewhere. */
export function forgetCorrection() {
  suggesting();
  setCorrection(null);
}

$("variable").onclick = reporting(() => suggest([...marks, selectedPair().join("=")], true));
$("term").onclick = reporting(() => propose({ kind: "glossary", text: selectedPair().join("\t") }));
on("opened", forgetCorrection);
on("panel", () => [$("source"), $("target")].forEach(fitHeight));
on("corrected", reporting((row, english) => {
  setCorrection({ row: row.id, english });
  $("source").value = visible(row.japanese);
  $("target").value = visible(english);
  showPanel("generalize");
  return suggest([], false);
}));
