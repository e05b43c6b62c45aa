// Looks a phrase up in the memory.
import { get } from "./api.js";
import { $, count, fill, isComposing, make, marked, onTyping, reporting, turns, write } from "./dom.js";
import { showPanel } from "./panels.js";
import { on, session } from "./session.js";

const looking = turns();

async function lookUp() {
  const q = $("phrase").value.trim(), isLatest = looking(), pairs = q ? await get("desk/lookup", { q }) : [];
  if (!isLatest()) return;
  const outcome = pairs.length ? count(pairs.length, "approved sentence") : "No approved sentence has this phrase.";
  write($("memory-hint"), q ? outcome : "Or select words anywhere, and press Ctrl+K.");
  fill($("found"), ...pairs.map(({ japanese, english, origin }) => make("li", {},
    make("p", { lang: "ja" }, ...marked(japanese, q)), make("p", {}, ...marked(english, q)), make("small", {}, origin))));
}

onTyping($("phrase"), lookUp, 120);
on("panel", reporting((name) => name === "memory" && lookUp()));
addEventListener("keydown", (event) => {
  if (event.key !== "k" || !(event.ctrlKey || event.metaKey) || isComposing(event) || !session.document) return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd } = event.target;
  const selected = (typeof value === "string" && selectionEnd ? value.slice(selectionStart, selectionEnd) : String(getSelection())).trim();
  if (selected) $("phrase").value = selected;
  showPanel("memory");
  if (!selected) $("phrase").focus();
});
