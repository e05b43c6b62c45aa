// The workbench. Users' text enters the page only as text nodes.
const $ = (id) => document.getElementById(id);
const CHUNK = 200;
const state = { rows: [], views: [], chosen: -1, marks: [], kind: "templates", parameters: {}, fingerprint: "", version: null, file: null };
const turns = { translate: 0, preview: 0, explain: 0 }; // Only the latest request of a kind may draw its answer.

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function show(element, lines) {
  element.textContent = lines.join("\n");
  element.hidden = !lines.length;
}

async function send(path, body) {
  const headers = { "X-API-Key": decodeURIComponent(location.hash.slice(1)) };
  if (body && !(body instanceof FormData)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify({ parameters: state.parameters, ...body });
  }
  const response = await fetch(`workbench/${path}`, { method: body ? "POST" : "GET", headers, body });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

const ask = async (path, body) => (await send(path, body)).json();
const say = (text) => { $("status").textContent = text; };
const reporting = (action) => (...given) => action(...given).catch((error) => say(error.message));

function drawRow(index) {
  const { japanese, reference } = state.rows[index], view = state.views[index];
  const offsets = (word) => [...japanese.split(word).slice(0, -1)].map((_, n, parts) => [...parts.slice(0, n + 1).join(word)].length);
  const unknown = view.unknown.flatMap((word) => offsets(word).map((at) => [at, at + [...word].length]));
  const isUnknown = (start, end) => unknown.some(([from, to]) => from < end && start < to);
  const span = (text, start, end) => make("span", { start, end, className: isUnknown(start, end) ? "unknown" : "" }, text);
  const tags = [...view.templates.map((name) => make("span", { className: "tag", title: "Template" }, name)),
    ...view.notes.map((title) => make("span", { className: "tag worse", title }, "check"))];
  return make("tr", { tabIndex: 0, className: index === state.chosen ? "chosen" : "" },
    make("td", { lang: "ja" }, ...[...japanese].map((char, at) => span(char, at, at + 1))),
    make("td", {}, ...view.words.map((word) => span(...word)), ...tags, make("div", { className: "reference" }, reference ?? "")));
}

function link(event) {
  for (const old of document.querySelectorAll(".linked")) old.classList.remove("linked");
  const { start, end } = event.target, row = event.target.closest("tr");
  if (!row || !(start < end)) return;
  const words = [...row.cells[1].children].filter((word) => word.start <= start && end <= word.end);
  const nearest = words.sort((a, b) => a.end - a.start - (b.end - b.start))[0];
  for (const other of nearest ? row.querySelectorAll("span") : []) {
    other.classList.toggle("linked", other.start < other.end && nearest.start <= other.start && other.end <= nearest.end);
  }
}

async function translate() {
  const turn = ++turns.translate, table = $("rows");
  for (let start = 0; start < state.rows.length; start += CHUNK) {
    const views = await ask("translate", { rows: state.rows.slice(start, start + CHUNK) });
    if (turn !== turns.translate) return;
    views.forEach((view, at) => {
      state.views[start + at] = view;
      const row = drawRow(start + at), old = table.children[start + at];
      old ? old.replaceWith(row) : table.append(row);
    });
  }
  if (state.chosen >= 0) await explain();
}

async function open(file) {
  const form = new FormData();
  form.append("file", file);
  say("Translating…");
  const { rows, remarks, isDocument } = await ask("open", form);
  Object.assign(state, { rows, views: [], chosen: -1 });
  state.file = isDocument ? file : new File([rows.map((row) => row.japanese).join("\n")], `${file.name}.txt`);
  $("rows").replaceChildren();
  $("detail").hidden = !($("hint").hidden = false);
  $("download").disabled = !rows.length;
  await translate();
  say([`${rows.length} sentences.`, ...remarks.slice(0, 2), remarks.length > 2 ? `And ${remarks.length - 2} more.` : ""].join(" "));
}

async function explain() {
  const turn = ++turns.explain;
  const { trees, decisions } = await ask("explain", { text: state.rows[state.chosen].japanese });
  if (turn !== turns.explain) return;
  const branch = (node) => make("li", {}, node.text, " ", make("small", { lang: "en" }, node.kind), make("ul", {}, ...node.children.map(branch)));
  $("tree").replaceChildren(...trees.map(branch));
  $("decisions").replaceChildren(...decisions.map(({ japanese, english, file, line }) =>
    make("tr", {}, ...[japanese, english, line ? `${file}:${line}` : file].map((text) => make("td", {}, text)))));
}

async function choose(row) {
  document.querySelector(".chosen")?.classList.remove("chosen");
  row.classList.add("chosen");
  state.chosen = [...row.parentNode.children].indexOf(row);
  state.marks = [];
  drawMarks();
  $("source").value = state.rows[state.chosen].japanese;
  $("correction").value = state.rows[state.chosen].reference || state.views[state.chosen].english;
  $("detail").hidden = !($("hint").hidden = $("editor").hidden = true);
  await explain();
}

function drawMarks() {
  $("marks").replaceChildren(...state.marks.map((mark, at) => make("button", {
    title: "Remove this variable",
    onclick: reporting(async () => { state.marks.splice(at, 1); drawMarks(); await draft("templates", state.marks); }),
  }, `${mark.replace("=", " = ")} ×`)));
}

function selectedPair() {
  const sides = [$("source"), $("correction")].map((box) => box.value.slice(box.selectionStart, box.selectionEnd).trim());
  if (!sides.every(Boolean)) throw new Error("Select the words in both boxes first.");
  return sides.join("=");
}

async function draft(kind, marks) {
  const { text, notes } = await ask("draft", { kind, marks, rows: [state.rows[state.chosen]], text: $("correction").value });
  state.kind = kind;
  $("entry").value = text;
  $("editor").hidden = false;
  say(notes.join(" "));
  await preview();
}

async function preview() {
  const turn = ++turns.preview;
  $("save").disabled = true;
  const { faults, sound, changes, fingerprint } = await ask("preview", { kind: state.kind, text: $("entry").value, rows: state.rows });
  if (turn !== turns.preview) return;
  state.fingerprint = fingerprint;
  show($("faults"), faults);
  $("save").disabled = !sound;
  $("effect").textContent = sound ? `It changes ${changes.length} of ${state.rows.length} sentences.` : "";
  const verdict = (gain) => gain > 0 ? "better" : "worse";
  $("changes").replaceChildren(...changes.map(({ before, after, gain }) => make("li", {}, make("del", {}, before),
    make("ins", {}, after, gain ? make("span", { className: `tag ${verdict(gain)}` }, verdict(gain)) : ""))));
}

async function save() {
  try {
    const { file } = await ask("save", { kind: state.kind, text: $("entry").value, fingerprint: state.fingerprint });
    $("editor").hidden = true;
    await refresh();
    $("rows").children[state.chosen]?.focus();
    say(`Saved in ${file}.`);
  } catch (error) {
    await preview();
    throw error;
  }
}

async function download() {
  const form = new FormData();
  form.append("file", state.file);
  form.append("parameters", JSON.stringify(state.parameters));
  const href = URL.createObjectURL(await (await send("download", form)).blob());
  make("a", { href, download: state.file.name.replace(/(\.\w+)?$/, ".en$1") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function refresh() {
  const { version, errors, name, parameters } = await ask("state");
  if (version === state.version) return;
  state.version = version;
  $("project").textContent = name;
  show($("errors"), errors.length ? ["The project has errors. Its last sound version is in use.", ...errors] : []);
  $("parameters").replaceChildren(...Object.entries(parameters).map(([key, { value, choices }]) => make("label", {}, key,
    make("select", { onchange: reporting(async (event) => { state.parameters[key] = event.target.value; await translate(); }) },
      ...choices.map((choice) => make("option", { selected: choice === (state.parameters[key] ?? value) }, choice))))));
  await translate();
}

const openText = reporting(() => open(new File([$("text").value], "text.txt")));
const onControlEnter = (action) => (event) => { if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) action(); };
let typing;
$("translate").onclick = openText;
$("text").onkeydown = onControlEnter(openText);
$("open").onclick = () => $("file").click();
$("file").onchange = reporting(async () => { if ($("file").files.length) await open($("file").files[0]).finally(() => { $("file").value = ""; }); });
$("download").onclick = reporting(download);
$("rows").onmouseover = link;
$("rows").onclick = reporting(async (event) => { if (event.target.closest("tr")) await choose(event.target.closest("tr")); });
$("rows").onkeydown = reporting(async (event) => {
  const next = { ArrowDown: event.target.nextSibling, ArrowUp: event.target.previousSibling }[event.key];
  if (next || event.key === "Enter") event.preventDefault();
  next?.focus();
  if (event.key === "Enter") await Promise.all([choose(event.target), $("correction").focus()]);
});
$("draft").onclick = reporting(() => draft("templates", state.marks));
$("correction").onkeydown = onControlEnter($("draft").onclick);
$("variable").onclick = reporting(async () => {
  const marks = [...state.marks, selectedPair()];
  await draft("templates", marks);
  state.marks = marks;
  drawMarks();
});
$("term").onclick = reporting(async () => draft("glossary", [selectedPair()]));
$("entry").oninput = () => { $("save").disabled = true; clearTimeout(typing); typing = setTimeout(reporting(preview), 250); };
$("save").onclick = reporting(save);
reporting(refresh)();
setInterval(reporting(refresh), 1500);
