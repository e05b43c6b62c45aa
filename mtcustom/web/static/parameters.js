// The project's parameters. Choosing a value shows what it would change, as for any other entry.
import { $, fill, make, reporting } from "./dom.js";
import { propose } from "./entry.js";
import { showPanel } from "./panels.js";
import { on } from "./session.js";
import { forgetCorrection } from "./suggestions.js";

function chooser(name, { value, choices }) {
  const onchange = reporting(({ target }) => {
    const text = `${name} = ${target.value}`;
    target.value = value;
    forgetCorrection();
    showPanel("generalize");
    return propose({ kind: "parameters", text });
  });
  return make("label", {}, name, make("select", { className: "small", "aria-label": name, onchange },
    ...choices.map((choice) => make("option", { selected: choice === value }, choice))));
}

on("project", ({ parameters }) => fill($("parameters"), ...Object.entries(parameters).map((pair) => chooser(...pair))));
