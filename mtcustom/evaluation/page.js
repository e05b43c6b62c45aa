// Filters, searches and orders the report's sentences. It reads only attributes and text.
const $ = (id) => document.getElementById(id);
const fold = (text) => text.normalize("NFKC").toLowerCase().replace(/\s+/g, "");
const rows = [...$("sentences").rows].map((element) => ({ element, text: fold(element.dataset.text), status: element.dataset.status, place: Number(element.dataset.place) }));
const orders = {
  worst: () => 0,
  document: (a, b) => a.place - b.place,
  doubtful: (a, b) => (b.status === "doubtful") - (a.status === "doubtful"),
};

function filter() {
  const status = $("status").value, phrase = fold($("search").value);
  for (const row of rows) row.element.hidden = (status && row.status !== status) || !row.text.includes(phrase);
  $("shown").textContent = `${rows.filter((row) => !row.element.hidden).length} of ${rows.length}`;
}

function order() {
  for (const row of [...rows].sort(orders[$("order").value])) $("sentences").append(row.element);
}

$("status").onchange = $("search").oninput = filter;
$("order").onchange = order;
$("filters").hidden = false;
filter();
