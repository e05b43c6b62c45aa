// The list of sentences. Only the blocks of rows near the screen are fetched and drawn.
//
// Which rows it has is settled when the filter is set, so that a row does not leave while the user works on it.
import { get, inDocument } from "./api.js";
import { $, fill, make, turns } from "./dom.js";
import { flush, outbox } from "./outbox.js";
import { drawRow, isDone, newRow } from "./row.js";
import { emit, on, session } from "./session.js";

const BLOCK = 25, ROW_HEIGHT = 48;
export const list = { ids: [], query: {}, rows: new Map() };
const elements = new Map(), near = new Set(), listing = turns();
let blocks = [];

const watcher = new IntersectionObserver((entries) => {
  for (const { target: block, isIntersecting } of entries.filter(({ target }) => target.isConnected)) {
    if (isIntersecting) near.add(block);
    else near.delete(block);
    if (!isIntersecting) empty(block);
    else if (!block.firstChild) setTimeout(() => near.has(block) && load(block).catch(() => {}), 30); // The next poll tries again.
  }
}, { root: $("rows"), rootMargin: "600px 0px" });

function empty(block) {
  if (!block.firstChild || block.querySelector(".chosen") || block.contains(document.activeElement)) return;
  block.style.height = `${block.offsetHeight}px`;
  block.replaceChildren();
  for (const id of block.ids) elements.delete(id), list.rows.delete(id);
}

function draw(id) {
  if (elements.has(id) && list.rows.has(id)) drawRow(elements.get(id), list.rows.get(id), list.query.q);
}

/** An answer that was overtaken by an edit does not put the older text back. */
function take(rows) {
  for (const row of rows) {
    const known = list.rows.get(row.id);
    if (known?.japanese !== row.japanese || known.revision <= row.revision) list.rows.set(row.id, row);
    draw(row.id);
  }
}

function show(block) {
  if (block.firstChild || !block.ids.every((id) => list.rows.has(id))) return;
  for (const id of block.ids) elements.set(id, newRow(id)), draw(id);
  block.append(...block.ids.map((id) => elements.get(id)));
  block.style.height = "";
}

async function load(block) {
  const isLatest = block.turn(), { rows } = await get(inDocument("rows"), { only: block.ids.join(",") });
  if (!block.isConnected || (block.firstChild && !isLatest())) return;
  take(rows);
  show(block);
  emit("rows");
}

export function clearList() {
  listing();
  arrange([], []);
}

/** Adds rows at the end, and leaves the others as they are. */
export function extendList(ids) {
  list.ids = list.ids.concat(ids);
  for (let at = 0; at < ids.length; at += BLOCK) {
    const block = make("div", { ids: ids.slice(at, at + BLOCK), turn: turns() });
    block.style.height = `${block.ids.length * ROW_HEIGHT}px`;
    blocks.push($("rows").appendChild(block));
    watcher.observe(block);
  }
}

function arrange(ids, rows) {
  emit("unlisting");
  watcher.disconnect();
  for (const kept of [elements, near, list.rows]) kept.clear();
  list.ids = [];
  blocks = [];
  fill($("rows"));
  extendList(ids);
  $("rows").scrollTop = 0;
  take(rows);
  for (const block of blocks.slice(0, 1)) near.add(block), show(block);
}

export async function showList(query) {
  const isLatest = listing();
  const { ids, rows, progress } = await get(inDocument("rows"), { ...query, ids: true, limit: BLOCK });
  if (!isLatest()) return;
  list.query = query;
  arrange(ids, rows);
  emit("listed");
  emit("progress", progress);
}

export function refreshRows() {
  for (const block of blocks) if (!near.has(block)) empty(block);
  return Promise.all(blocks.filter((block) => near.has(block) || block.firstChild).map(load));
}

export const matchingIds = async (query) => (await get(inDocument("rows"), { ...query, ids: true, limit: 0 })).ids;

/** The row's element, fetched and drawn if need be. */
export async function reach(id) {
  const block = blocks.find(({ ids }) => ids.includes(id));
  if (block && !elements.has(id)) await load(block);
  return elements.get(id);
}

export const beside = (id, step) => list.ids[list.ids.indexOf(id) + step];

/** The next row of the list that is not done, going round at the end. */
export async function nextOpen(id) {
  const at = list.ids.indexOf(id), { japanese } = list.rows.get(id);
  let open = null;
  for (const other of [...list.ids.slice(at + 1), ...list.ids.slice(0, at)]) {
    const row = list.rows.get(other);
    if (!row) open ??= new Set(await flush().then(() => matchingIds({ status: "open" })));
    if (row ? row.japanese !== japanese && !isDone(row) : open.has(other)) {
      await reach(other);
      if (list.rows.has(other) && list.rows.get(other).japanese !== japanese) return other;
    }
  }
}

const repeatsOf = (japanese) => [...list.rows.values()].filter((row) => row.japanese === japanese);

/** Repeats share their text and its revision. */
export function takeAnswer(row) {
  const { english, status, why, edited, revision, warnings } = row;
  take(repeatsOf(row.japanese).map((old) => (old.id === row.id ? row : { ...old, english, status, why, edited, revision, warnings })));
  emit("rows");
}

$("rows").onpointerover = ({ target, pointerType }) => {
  const row = target.closest(".row");
  if (row && !row.isLinked && pointerType !== "touch") row.isLinked = true, draw(row.rowId);
};
on("held", (japanese) => {
  for (const text of japanese ? [japanese] : outbox.edits.map((edit) => edit.japanese)) repeatsOf(text).forEach((row) => draw(row.id));
});
on("stored", (row, edit) => {
  if (edit.document !== session.document?.id) return;
  takeAnswer(row);
  emit("progress", edit.progress);
});
