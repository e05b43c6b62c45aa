// Opening, choosing, removing and exporting documents.
import { get, inDocument, post, send } from "./api.js";
import { $, button, count, fill, isComposing, make, reporting, say } from "./dom.js";
import { clearList } from "./list.js";
import { flush, requireStored } from "./outbox.js";
import { showPanel } from "./panels.js";
import { resumeReview } from "./review.js";
import { emit, recall, remember, session } from "./session.js";

let known = [], isFirst = true, isPasteAsked = false;

/** Shows the document with this id, or else the last one used. */
export async function showDocument(id = recall("document"), afresh = false) {
  known = await get("desk/documents");
  const shown = session.document = known.find((other) => other.id === id) ?? known[0] ?? null;
  fill($("documents"), ...known.map((other) => make("option", { selected: other === shown }, other.name)));
  fill($("remarks"));
  $("text").value ||= recall("text") ?? "";
  $("documents").hidden = !shown;
  $("start").hidden = Boolean(shown) && !(isFirst && (isPasteAsked || $("text").value));
  isFirst = false;
  document.body.classList.toggle("working", Boolean(shown));
  document.title = `${shown ? `${shown.name} – ` : ""}mtcustom workbench`;
  clearList();
  if (!shown) return;
  remember("document", shown.id);
  emit("opened");
  await resumeReview(afresh).finally(() => showPanel("terms"));
}

/** A sheet may be a document or a table of pairs. Unless `wanted` says which, the server guesses. */
async function open(file, wanted = "") {
  const form = new FormData();
  form.append("kind", wanted);
  form.append("file", file);
  say(`Opening ${file.name}…`);
  await flush();
  const { id, name, kind, remarks, left } = await post("desk/documents", form), isKnown = known.some((other) => other.id === id);
  await showDocument(id, true);
  const lines = [...left.map(([japanese, english]) => `No longer in the document: ${japanese} Your draft: ${english}`), ...remarks];
  fill($("remarks"), ...lines.map((line) => make("li", {}, line)));
  const remarked = lines.length ? ` ${count(lines.length, "remark")}, listed under Project: ${lines[0]}` : "";
  const [other, label] = kind === "pairs" ? ["document", "a document"] : ["pairs", "a table of pairs"];
  say(`Opened ${isKnown && !wanted ? "a new edition of " : ""}${name}${kind === "pairs" ? " as a table of pairs" : ""}.${remarked}`,
    /\.(csv|xlsx)$/i.test(name) && button(`Open it as ${label}`, () => open(file, other)));
}

function fileName(response) {
  const header = response.headers.get("Content-Disposition") ?? "", encoded = /filename\*=utf-8''([^;]+)/i.exec(header);
  return encoded ? decodeURIComponent(encoded[1]) : /filename="([^"]+)"/.exec(header)?.[1] ?? session.document.name;
}

async function download(kind) {
  $("export").open = false;
  await requireStored();
  say("Exporting…");
  const response = await send("GET", inDocument(`export?as=${kind}`));
  const href = URL.createObjectURL(await response.blob()), name = fileName(response);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  say(`Exported ${name}.`);
}

async function remove() {
  const { id, name } = session.document;
  await requireStored();
  await send("DELETE", `desk/documents/${encodeURIComponent(id)}`);
  await showDocument();
  say(`Removed ${name}. Open it again to find your corrections.`);
}

/** Each pasted text is a document of its own, since no file holds it. */
const openText = reporting(async () => {
  if (!$("text").value.trim()) throw new Error("Paste some Japanese text first.");
  const text = $("text").value, names = (await get("desk/documents")).map(({ name }) => name);
  let name = "pasted.txt";
  for (let number = 2; names.includes(name); number++) name = `pasted-${number}.txt`;
  await open(new File([text], name));
  if ($("text").value === text) $("text").value = "", remember("text", undefined);
});
$("text").oninput = () => remember("text", $("text").value || undefined);
$("translate").onclick = openText;
$("text").onkeydown = (event) => { if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !isComposing(event)) openText(); };
$("paste").onclick = () => {
  isPasteAsked = true; // The first document may still be on its way, and must not close the box.
  $("start").hidden = Boolean(session.document) && !$("start").hidden;
  $("text").focus();
};
$("open").onclick = () => $("file").click();
$("file").onchange = reporting(({ target }) => target.files.length && open(target.files[0]).finally(() => { target.value = ""; }));
$("documents").onchange = reporting(({ target }) => showDocument(known[target.selectedIndex].id));
$("remove").onclick = reporting(remove);
for (const choice of $("export").querySelectorAll("button")) choice.onclick = reporting(() => download(choice.dataset.as));
addEventListener("click", ({ target }) => { if (!$("export").contains(target)) $("export").open = false; });
addEventListener("dragover", (event) => { if (event.dataTransfer.types.includes("Files")) event.preventDefault(); });
addEventListener("drop", reporting((event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  return open(event.dataTransfer.files[0]);
}));
