// The entry that is about to be saved, and the sentences that it would change.
import { inDocument, post } from "./api.js";
import { $, count, debounced, figure, fill, fitHeight, make, reporting, showLines, turns, write } from "./dom.js";
import { announceSave } from "./saves.js";
import { on, session } from "./session.js";

const previewing = turns();
/** `previewed` is what the user has seen the effect of. Only that can be saved. */
let previewed = null, proposed = "";

export const isUsersOwn = () => Boolean($("entry").value.trim()) && $("entry").value !== proposed;

function withdraw() {
  previewed = null;
  $("save").disabled = true;
  return previewing();
}

const word = ([kind, text]) => (kind === "same" ? text : make(kind === "del" ? "del" : "ins", {}, text));

async function preview() {
  const isLatest = withdraw(), entry = { kind: $("kind").value, text: $("entry").value }, isEmpty = !entry.text.trim();
  write($("effect"), isEmpty ? "" : "Trying it on the document…");
  showLines($("faults"), []);
  fill($("changes"));
  if (isEmpty || !session.document) return;
  const { faults, sound, total, changes, fingerprint } = await post(inDocument("preview"), entry)
    .catch((error) => ({ faults: [error.message], changes: [] }));
  if (!isLatest()) return;
  previewed = { ...entry, fingerprint };
  showLines($("faults"), faults);
  $("save").disabled = !sound;
  const shown = total > changes.length ? ` The first ${figure(changes.length)} are shown.` : "";
  write($("effect"), !sound ? "" : total ? `It changes ${count(total, "sentence")}.${shown}` : "It changes no open sentence here.");
  fill($("changes"), ...changes.map(({ row, japanese, words }) => make("li", {},
    make("p", { lang: "ja" }, make("small", {}, `${row + 1} `), japanese), make("p", {}, ...words.map(word)))));
}

export function propose({ kind, text }) {
  $("kind").value = kind;
  $("entry").value = proposed = text.trimEnd();
  fitHeight($("entry"));
  return preview();
}

async function save() {
  const entry = previewed;
  withdraw();
  try {
    announceSave(await post("desk/saves", entry));
  } catch (error) {
    await preview();
    throw error;
  }
  if ($("entry").value === entry.text) await propose({ kind: entry.kind, text: "" });
}

const previewSoon = debounced(preview, 300);
$("entry").oninput = () => { withdraw(); fitHeight($("entry")); previewSoon(); };
$("kind").onchange = reporting(preview);
$("save").onclick = reporting(save);
on("opened", reporting(preview));
on("panel", () => fitHeight($("entry")));
