// The entries that the workbench has saved in the project, and undoing them.
import { get, post } from "./api.js";
import { $, button, fill, make, reporting, say } from "./dom.js";
import { isShown } from "./panels.js";
import { emit, on } from "./session.js";

const KINDS = { glossary: "Term", rules: "Rule", templates: "Template", parameters: "Parameter" };

async function undo(id) {
  const { file } = await post(`desk/saves/${id}/undo`);
  say(file ? `Undone in ${file}.` : "Undone.");
  emit("saved");
}

export function announceSave({ id, file }) {
  say(file ? `Saved in ${file}.` : "Accepted, but left out of the glossary, where it could change sentences.", button("Undo", () => undo(id)));
  emit("saved");
}

const draw = reporting(async () => {
  if (!isShown("settings")) return;
  const saves = await get("desk/saves");
  fill($("saves"), !saves.length && make("li", { className: "hint" }, "Nothing has been saved from here yet."),
    ...saves.map(({ id, kind, text, file, undone }) => make("li", { className: undone ? "undone" : "" },
      make("div", { className: "line" }, make("span", { className: "tag" }, KINDS[kind]), make("small", {}, file || "accepted only"),
        undone ? make("small", {}, "Undone") : button("Undo", () => undo(id))),
      make("code", {}, text.trim()))));
});

for (const event of ["panel", "saved", "project"]) on(event, draw);
