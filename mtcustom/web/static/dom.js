// Small tools for the page. Users' text enters it only through `make` and `textContent`, and so only as text nodes.
export const $ = (id) => document.getElementById(id);

/** Children that are false, null or undefined are left out. */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name === "role" || name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  fill(element, ...children);
  return element;
}

/** A picture or field stands in a sentence as a character that has no glyph. */
export const PICTURE = "\ufffc", GLYPH = "▣";
export const visible = (text) => text.replaceAll(PICTURE, GLYPH);

export function fill(element, ...children) {
  const kept = children.filter((child) => child !== false && child != null);
  element.replaceChildren(...kept.map((child) => (typeof child === "string" ? visible(child) : child)));
}

/** Leaves an unchanged text alone, so that a screen reader does not repeat it. */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function showLines(element, lines) {
  write(element, lines.join("\n"));
  element.hidden = !lines.length;
}

export function say(text, ...more) {
  $("status").className = "";
  $("status").title = text;
  fill($("status"), make("span", {}, text), ...more);
}

export function warn(text) {
  say(text);
  $("status").className = "bad";
}

export const reporting = (action) => async (...given) => {
  try {
    await action(...given);
  } catch (error) {
    warn(error.message);
  }
};

export const button = (label, action, properties = {}) =>
  make("button", { type: "button", className: "small", onclick: reporting(action), ...properties }, label);

export const figure = (number) => number.toLocaleString("en");
export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

/** Safari ends a composition before it sends the Enter that ended it, which only the key code 229 then tells apart. */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

export function debounced(action, delay) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(reporting(action), delay);
  };
}

/** Calls `action` when typing pauses, but not on the half-made text of an input method. */
export function onTyping(box, action, delay) {
  const later = debounced(action, delay);
  box.addEventListener("input", (event) => event.isComposing || later());
  box.addEventListener("compositionend", later);
}

/** Each call begins a turn, and gives a test of whether it is still the latest: only that one may draw its answer. */
export function turns() {
  let latest = 0;
  return () => {
    const mine = ++latest;
    return () => mine === latest;
  };
}

export function fitHeight(box) {
  box.style.height = "auto";
  if (box.scrollHeight) box.style.height = `${box.scrollHeight + 2}px`;
}

/** `text` with each occurrence of `phrase` marked. */
export function marked(text, phrase) {
  if (!phrase) return [text];
  const pattern = new RegExp(`(${phrase.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")})`, "i");
  return text.split(pattern).map((part, at) => (at % 2 ? make("mark", {}, part) : part));
}
