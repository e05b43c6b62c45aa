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

/** Unless they are to be linked, pieces that look alike are joined, which is far cheaper to draw. */
function drawn(pieces, isLinked) {
  const runs = [];
  for (const piece of pieces) {
    const last = runs.at(-1), isAlike = last && last.isFound === piece.isFound && last.isUnknown === piece.isUnknown;
    if (isAlike && (!isLinked || (last.start === piece.start && last.end === piece.end))) last.text += piece.text;
    else runs.push(piece);
  }
  return runs.map(({ text, isFound, isUnknown, ...link }) =>
    make(isFound ? "mark" : "span", { className: isUnknown ? "unknown" : "", ...(isLinked && link) }, text));
}

export function japaneseWords(row, sought = "", isLinked = true) {
  const unknown = covered(row.japanese, row.unknown), found = covered(row.japanese, [sought]);
  return drawn([...row.japanese].map((text, at) => ({ text, start: at, end: at + 1, isFound: found.has(at), isUnknown: unknown.has(at) })), isLinked);
}

export function machineWords(row, sought = "", isLinked = true) {
  const unknown = [...covered(row.japanese, row.unknown)], found = covered(row.machine, [sought]);
  let done = 0;
  return drawn((row.words.length ? row.words : [[row.machine, 0, 0]]).flatMap(([word, start, end]) => {
    const isUnknown = unknown.some((at) => start <= at && at < end);
    return [...word].map((text) => ({ text, start, end, isEnglish: true, isFound: found.has(done++), isUnknown }));
  }), isLinked);
}

document.addEventListener("mouseover", ({ target }) => {
  for (const old of document.querySelectorAll(".linked")) old.classList.remove("linked");
  const { start, end } = target;
  const words = [...target.closest(".linking")?.querySelectorAll("span, mark") ?? []].filter((word) => word.start < word.end);
  const [nearest] = words.filter((word) => word.isEnglish && start < end && word.start <= start && end <= word.end)
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  for (const word of nearest ? words : []) word.classList.toggle("linked", nearest.start <= word.start && word.end <= nearest.end);
});

/** A near match's Japanese, from the server's ⟦what it has→what this sentence has⟧. */
export const compared = (text) => text.split(/⟦(.*?)→(.*?)⟧/).map((part, at) => (at % 3 && part ? make(at % 3 === 1 ? "del" : "ins", {}, part) : part));
