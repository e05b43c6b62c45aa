// The filter, search and order above the list, and the progress.
import { $, button, count, figure, fill, make, onTyping, reporting, write } from "./dom.js";
import { choose, chosenRow } from "./editor.js";
import { extendList, list, matchingIds, refreshRows, showList } from "./list.js";
import { STATUSES } from "./row.js";
import { on, recall, remember, session } from "./session.js";

const { pending, ...settled } = STATUSES;
const FILTERS = { "": "All", open: "Open", ...settled, edited: "Edited" };
let status = "", total = 0, awaited = null;

const chips = Object.entries(FILTERS).map(([name, label]) => {
  const chip = button(label, () => { status = name; return apply(); }, { className: `chip ${name}`, name });
  chip.append(" ", make("small", {}));
  return chip;
});

async function apply() {
  const query = { status, q: $("search").value.trim(), order: $("order").value };
  for (const chip of chips) chip.setAttribute("aria-pressed", chip.name === status);
  remember(`query/${session.document.id}`, query);
  await showList(query);
}

export function search(text) {
  $("search").value = text;
  status = "";
  return apply();
}

/** Shows the document as it was left; or, if `afresh`, from its top. */
export async function resumeReview(afresh) {
  const { id } = session.document, query = (!afresh && recall(`query/${id}`)) || {}, row = recall(`row/${id}`);
  status = query.status ?? "";
  $("search").value = query.q ?? "";
  $("order").value = query.order ?? "document";
  await apply();
  awaited = afresh ? null : row;
  await goBack();
}

/** The row that was last chosen may come late, since a long document is read in the background. */
async function goBack() {
  if (list.ids.includes(awaited) && !$("rows").scrollTop) await choose(awaited, { scroll: "center" });
}

/** Other rows may match by now. While somebody works in the list, it takes by itself only those at its end. */
export async function refreshReview() {
  const { query, ids } = list, isWhole = !query.status && !query.q && query.order === "document";
  const [now] = await Promise.all([isWhole && ids.length === total ? ids : matchingIds(query), refreshRows()]);
  if (ids !== list.ids) return;
  const row = chosenRow();
  if (ids.every((id, at) => id === now[at])) {
    extendList(now.slice(ids.length));
    drawCount();
  } else if (isWhole || !(row || $("rows").scrollTop)) {
    const wanted = row?.id ?? awaited;
    await apply();
    awaited = wanted;
  } else $("update").hidden = false;
  await goBack();
}

function drawCount() {
  $("update").hidden = true;
  write($("matching"), list.ids.length ? count(list.ids.length, "sentence") : "No sentence matches.");
}

on("chosen", () => { awaited = null; });
on("listed", () => { awaited = null; drawCount(); });
on("progress", (progress) => {
  const { translated, approved, edited, counts, reading } = progress;
  total = progress.total;
  const numbers = { ...counts, "": total, open: total - approved, edited };
  for (const chip of chips) write(chip.lastChild, figure(numbers[chip.name] ?? 0));
  Object.assign($("bar"), { max: total || 1, value: approved });
  const working = reading ? " · reading…" : translated < total ? ` · translating, ${Math.floor(100 * translated / total)}%` : "";
  write($("progress"), `${figure(approved)} of ${figure(total)} approved${working}`);
});

fill($("filters"), ...chips);
onTyping($("search"), apply, 80);
$("order").onchange = $("update").onclick = reporting(apply);
