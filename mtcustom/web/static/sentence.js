// How the chosen sentence was translated: its linked words, dependencies and decisions.
import { post } from "./api.js";
import { $, fill, make, reporting, turns } from "./dom.js";
import { chosenRow } from "./editor.js";
import { isShown } from "./panels.js";
import { on } from "./session.js";
import { japaneseWords, machineWords } from "./words.js";

const explaining = turns();
let explained = "";

const branch = (node) => make("li", {}, node.text, " ", make("small", { lang: "en" }, node.kind), make("ul", {}, ...node.children.map(branch)));

const explain = reporting(async () => {
  const row = chosenRow(), subject = JSON.stringify([row?.japanese, row?.machine, row?.status]);
  if (!isShown("sentence") || subject === explained) return;
  const isLatest = explaining();
  explained = "";
  $("sentence-hint").hidden = !($("explanation").hidden = !row);
  if (!row) return;
  const { trees, decisions } = await post("explain", { text: row.japanese });
  if (!isLatest()) return;
  explained = subject;
  fill($("aligned"), make("p", { lang: "ja" }, ...japaneseWords(row)), make("p", {}, ...machineWords(row)));
  fill($("tree"), ...trees.map(branch));
  fill($("decisions"), ...decisions.map(({ japanese, english, file, line }) => make("tr", {},
    make("td", { lang: "ja" }, japanese), make("td", {}, english), make("td", {}, line ? `${file}:${line}` : file))));
});

for (const event of ["chosen", "panel", "rows", "listed"]) on(event, explain);
on("project", () => { explained = ""; explain(); });
