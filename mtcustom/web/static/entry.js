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

/** The server tries a long document in parts. A part after the first adds to what is shown. */
async function preview(offset = 0, found = 0) {
  const isLatest = withdraw(), entry = { kind: $("kind").value, text: $("entry").value }, isEmpty = !entry.text.trim();
  write($("effect"), isEmpty ? "" : "Trying it on the document…");
  showLines($("faults"), []);
  $("more-changes").hidden = true;
  if (!offset) fill($("changes"));
  if (isEmpty || !session.document) return;
  const { faults, sound, total, changes, fingerprint, candidates, checked, next } = await post(inDocument(`preview?offset=${offset}`), entry)
    .catch((error) => ({ faults: [error.message], total: 0, changes: [] }));
  if (!isLatest()) return;
  previewed = { ...entry, fingerprint };
  showLines($("faults"), faults);
  $("save").disabled = !sound;
  $("changes").append(...changes.map(({ row, repeats, japanese, words, verdict }) => make("li", {},
    make("p", { lang: "ja" }, make("small", {}, `${row + 1} `), japanese, repeats > 0 && ` ×${repeats + 1}`),
    make("p", {}, ...words.map(word), Boolean(verdict) && make("span", { className: `tag ${verdict}`, title: "Against the table's English" }, verdict)))));
  const all = found + total;
  const scope = next ? ` of the first ${figure(checked)} tried; ${figure(candidates - checked)} more could change` : "";
  write($("effect"), sound ? `It changes ${count(all, "open sentence")}${scope}.` : "");
  Object.assign($("more-changes"), { hidden: !next, onclick: reporting(() => preview(next, all)) });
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
$("kind").onchange = reporting(() => preview());
$("save").onclick = reporting(save);
on("opened", reporting(preview));
on("panel", () => fitHeight($("entry")));
