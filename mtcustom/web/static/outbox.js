// Edits on their way to the server. Each stays in the browser's storage until the server has it, and they go one at a time.
//
// An edit is {name, document, row, japanese, english, revision, confirm, unanswered, theirs, error}.
// `revision` is the one that the user saw. `unanswered` has the texts that were sent without an answer coming back.
// `theirs` is the server's row after a conflict, and `error` any other refusal: both wait for the user.
import { ask, inDocument } from "./api.js";
import { emit, recall, remember, rememberedNames } from "./session.js";

const RETRY_MS = 1000, PATIENCE_MS = 20_000;
export const outbox = { edits: [], failure: "", isKept: true };
let sending = null, retry = null;

export const held = (japanese) => outbox.edits.find((edit) => edit.japanese === japanese);
const newName = () => `edit/${Date.now()}-${Math.random().toString(36).slice(2)}`;
const squeezed = (text) => text.trim().replace(/\s+/g, " ");

function keep(edit) {
  outbox.isKept = remember(edit.name, { ...edit, theirs: undefined, error: undefined });
  emit("held", edit.japanese);
}

export function discard(edit) {
  outbox.edits = outbox.edits.filter((other) => other !== edit);
  remember(edit.name, undefined);
  emit("held", edit.japanese);
  flush();
}

export function hold(place, english, confirm) {
  let edit = held(place.japanese);
  if (!edit) outbox.edits.push(edit = { name: newName(), ...place, unanswered: [] });
  keep(Object.assign(edit, { document: place.document, row: place.row, english, confirm, error: undefined }));
  if (!retry) flush();
}

/** Sends a refused edit again; after a conflict, over the other text. */
export function insist(edit) {
  keep(Object.assign(edit, { revision: edit.theirs?.revision ?? edit.revision, theirs: undefined, error: undefined }));
  flush();
}

/** Takes over what earlier pages left. New names keep a tab that is still open from removing this one's copy. */
export function resume() {
  for (const name of rememberedNames("edit/")) {
    const edit = recall(name);
    if (typeof edit?.english !== "string" || !Array.isArray(edit.unanswered)) continue;
    outbox.edits.push(Object.assign(edit, { name: newName() }));
    keep(edit);
    if (outbox.isKept) remember(name, undefined);
  }
  return flush();
}

async function deliver(edit) {
  const { japanese, english, revision, confirm } = edit, earlier = edit.unanswered;
  keep(Object.assign(edit, { unanswered: [...new Set([...earlier, english])] }));
  try {
    const path = inDocument(`rows/${edit.row}${confirm ? "/confirm" : ""}`, edit.document);
    const { row, progress } = await ask(confirm ? "POST" : "PUT", path, { japanese, english, revision }, AbortSignal.timeout(PATIENCE_MS));
    Object.assign(edit, { revision: row.revision, unanswered: [] });
    emit("stored", row, { document: edit.document, english, confirm, progress });
    if (edit.english === english && edit.confirm === confirm) return discard(edit);
  } catch (error) {
    if (!error.status || error.status >= 500) throw error;
    const theirs = error.answer.row?.japanese === japanese && error.answer.row;
    // The server may have stored a text and died before saying so, or kept as a draft one that it could not confirm.
    const isOurs = theirs && theirs.revision !== revision && [...earlier, english].map(squeezed).includes(squeezed(theirs.english));
    Object.assign(edit, { unanswered: [] }, isOurs && { revision: theirs.revision });
    if (error.status !== 409 || !theirs) edit.error = edit.english === english ? error.message : undefined;
    else if (!isOurs) edit.theirs = theirs;
  }
  keep(edit);
}

async function drain() {
  const next = () => outbox.edits.find((edit) => !edit.theirs && !edit.error && held(edit.japanese) === edit);
  try {
    for (let edit; (edit = next());) await deliver(edit);
    outbox.failure = "";
  } catch (error) {
    outbox.failure = error.message;
    retry = setTimeout(flush, RETRY_MS);
  }
  sending = null;
  emit("held", null);
}

/** Resolves when all that can be sent now has been. */
export function flush() {
  clearTimeout(retry);
  retry = null;
  return sending ??= Promise.resolve().then(drain);
}

export async function requireStored() {
  await flush();
  if (outbox.edits.length) throw new Error("Some edits are not stored yet. Try again once they are.");
}

addEventListener("beforeunload", (event) => {
  if (outbox.edits.length && !outbox.isKept) event.preventDefault();
});
