// The tabs beside the list.
import { $ } from "./dom.js";
import { emit } from "./session.js";

const tabs = [...$("tabs").children], nameOf = (tab) => tab.getAttribute("aria-controls");

export const isShown = (name) => !$(name).hidden;

export function showPanel(name) {
  for (const tab of tabs) {
    const isIt = nameOf(tab) === name;
    tab.setAttribute("aria-selected", isIt);
    tab.tabIndex = isIt ? 0 : -1;
    $(nameOf(tab)).hidden = !isIt;
  }
  emit("panel", name);
}

for (const [at, tab] of tabs.entries()) {
  tab.onclick = () => showPanel(nameOf(tab));
  tab.onkeydown = ({ key }) => {
    const next = tabs.at((at + ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0)) % tabs.length);
    if (next !== tab) next.focus(), next.click();
  };
}
