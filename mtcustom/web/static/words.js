// A sentence and its machine translation as words that light each other up under the pointer.
import { make } from "./dom.js";

/** Which code points of `text` belong to one of `phrases`. */
function covered(text, phrases) {
  const places = new Set(), lower = text.toLowerCase();
  for (const phrase of phrases.filter(Boolean).map((phrase) => phrase.toLowerCase())) {
    for (let at = lower.indexOf(phrase); at >= 0; at = lower.indexOf(phrase, at + 1)) {
      const start = [...lower.slice(0, at)].length;
      [...phrase].forEach((_, offset) => places.add(start + offset));
    }
  }
  return places;
}

export function japaneseWords(row, sought = "") {
  const unknown = covered(row.japanese, row.unknown), found = covered(row.japanese, [sought]);
  return [...row.japanese].map((char, at) =>
    make(found.has(at) ? "mark" : "span", { start: at, end: at + 1, className: unknown.has(at) ? "unknown" : "" }, char));
}

export function machineWords(row, sought = "") {
  const unknown = [...covered(row.japanese, row.unknown)], found = covered(row.machine, [sought]);
  let done = 0;
  return (row.words.length ? row.words : [[row.machine, 0, 0]]).map(([text, start, end]) => {
    const className = row.words.length && unknown.some((at) => start <= at && at < end) ? "unknown" : "";
    const parts = found.size ? [...text].map((char) => (found.has(done++) ? make("mark", {}, char) : char)) : [text];
    return make("span", { start, end, className, isEnglish: true }, ...parts);
  });
}

document.addEventListener("mouseover", ({ target }) => {
  for (const old of document.querySelectorAll(".linked")) old.classList.remove("linked");
  const { start, end } = target.start === undefined ? target.parentElement ?? {} : target;
  const words = [...target.closest(".linking")?.querySelectorAll("span, mark") ?? []].filter((word) => word.start < word.end);
  const [nearest] = words.filter((word) => word.isEnglish && start < end && word.start <= start && end <= word.end)
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  for (const word of nearest ? words : []) word.classList.toggle("linked", nearest.start <= word.start && word.end <= nearest.end);
});

/** A near match's Japanese, from the server's ⟦what it has→what this sentence has⟧. */
export const compared = (text) => text.split(/⟦(.*?)→(.*?)⟧/).map((part, at) => (at % 3 && part ? make(at % 3 === 1 ? "del" : "ins", {}, part) : part));
