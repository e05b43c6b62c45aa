// The document's terms, to accept or correct before the sentences.
import { get, inDocument, post } from "./api.js";
import { $, button, count, fill, isComposing, make, marked, reporting, turns, write } from "./dom.js";
import { isShown } from "./panels.js";
import { search } from "./review.js";
import { announceSave } from "./saves.js";
import { on, recall, remember, session } from "./session.js";

const PAGE = 40, cards = new Map(), loading = turns();
let wanted = PAGE, isStale = true, isPartial = false, timer;
/** Terms are sent one at a time, since each is tried on the sentences as the one before has left them. */
let sending = Promise.resolve();

const keyOf = (term) => `${term.japanese}\t${term.pos}`;
const wordings = (past) => past.map(([english, times]) => `${english} (${times})`).join(", ");

function newCard({ japanese, pos }) {
  const name = `term/${japanese}/${pos}`;
  const box = make("input", { "aria-label": `English for ${japanese}`, value: recall(name) ?? "", isTyped: recall(name) !== null });
  const action = button("", accept), head = make("div", { className: "line" }), foot = make("div", {});
  const card = make("li", {}, head, make("div", { className: "line" }, box, action), foot);

  async function accept() {
    const english = box.value.trim(), next = card.nextElementSibling;
    if (!english) throw new Error(`Give the English for ${japanese}.`);
    if (card.contains(document.activeElement)) next?.querySelector("input").focus();
    if (card.term.settled && english === card.term.english) return;
    const term = { japanese, english, pos, document: session.document.id };
    announceSave(await (sending = sending.catch(() => {}).then(() => post("desk/terms", term))));
    if (box.value.trim() === english) box.isTyped = false, remember(name, undefined);
    card.draw({ ...card.term, english, settled: true, reason: "" });
  }

  function label() {
    const isChanged = box.value.trim() !== card.term.english;
    write(action, isChanged ? "Save" : card.term.settled ? "Accepted" : "Accept");
    action.disabled = card.term.settled && !isChanged;
  }

  card.draw = (term) => {
    card.term = term;
    card.className = term.settled ? "settled" : "";
    if (!box.isTyped && box.value !== term.english) box.value = term.english;
    label();
    fill(head, button(japanese, () => search(japanese), { className: "link", lang: "ja", title: "Show its sentences" }),
      make("small", { title: term.origin }, `${pos} · ×${term.count}`),
      Boolean(term.reason) && make("span", { className: "tag doubtful" }, term.reason));
    fill(foot, Boolean(term.past.length) && make("p", { className: "hint" }, `Earlier: ${wordings(term.past)}`),
      make("p", { className: "hint example", lang: "ja", title: term.example }, ...marked(term.example, japanese)));
  };
  box.oninput = () => { box.isTyped = true; remember(name, box.value); label(); };
  box.onkeydown = reporting((event) => event.key === "Enter" && !isComposing(event) && !event.repeat && accept());
  return card;
}

/** A term keeps its place once it is shown, so that the list does not move under the user. The full list replaces a partial one if it can. */
async function load() {
  clearTimeout(timer);
  if (!isStale || !session.document || !isShown("terms")) return;
  const isLatest = loading(), { terms, total, ready } = await get(inDocument("terms"), { offset: 0, limit: wanted });
  if (!isLatest()) return;
  isStale = !ready;
  if (!ready) timer = setTimeout(reporting(load), 1000);
  if (isPartial && ready && !$("terms").matches(":focus-within, :hover")) cards.clear(), fill($("term-list"));
  isPartial = !ready;
  const advice = total ? `${count(total, "term")}. Accept or correct each with Enter; the sentences follow.` : "No terms were found.";
  write($("terms-hint"), ready ? advice : "Finding the terms… You can start on the sentences meanwhile.");
  for (const term of terms) {
    if (!cards.has(keyOf(term)) && (ready || cards.size < wanted)) cards.set(keyOf(term), $("term-list").appendChild(newCard(term)));
    cards.get(keyOf(term))?.draw(term);
  }
  $("more-terms").hidden = total <= wanted;
}

const reload = reporting(() => { isStale = true; return load(); });
$("more-terms").onclick = () => { wanted += PAGE; reload(); };
on("panel", reporting(load));
on("project", reload);
on("opened", () => {
  loading();
  cards.clear();
  fill($("term-list"));
  write($("terms-hint"), "Finding the terms…");
  wanted = PAGE;
  isStale = true;
});
