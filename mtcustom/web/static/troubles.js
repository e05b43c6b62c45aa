// Says whether the edits are stored, and lets the user settle those that the server refused.
import { $, button, count, fill, make, write } from "./dom.js";
import { discard, insist, outbox } from "./outbox.js";
import { emit, on } from "./session.js";

let absence = "", drawn = "";

function drop(edit) {
  discard(edit);
  emit("dropped", edit);
}

function card(edit) {
  const side = (title, text, ...buttons) => make("div", {}, make("small", {}, title), make("p", {}, text), ...buttons);
  return make("div", { className: "trouble" },
    make("div", {},
      make("strong", {}, edit.theirs ? "This sentence was changed in another tab." : `Not ${edit.confirm ? "confirmed" : "stored"}: ${edit.error}`),
      make("p", { lang: "ja" }, edit.japanese)),
    side("Yours", edit.english, button(edit.theirs ? "Keep mine" : "Try again", () => insist(edit))),
    edit.theirs
      ? side("The other tab's", edit.theirs.english, button("Take the other", () => drop(edit)))
      : make("div", {}, button("Discard my edit", () => drop(edit))));
}

function draw() {
  const { edits, failure, isKept } = outbox, refused = edits.filter((edit) => edit.theirs || edit.error);
  const cause = failure || absence, isBad = Boolean(cause || refused.length);
  const advice = !cause ? "" : isKept ? " Kept in this browser." : " Keep this page open.";
  const waiting = isBad ? `${count(edits.length, "edit")} not stored yet.${advice} ${cause}` : "Storing…";
  $("stored").setAttribute("aria-live", isBad ? "polite" : "off");
  write($("stored"), edits.length ? waiting.trim() : cause || "All edits stored");
  $("stored").className = isBad ? "bad" : edits.length ? "" : "good";
  const now = JSON.stringify(refused);
  if (now !== drawn) fill($("troubles"), ...refused.map(card));
  drawn = now;
}

/** Why the server cannot be asked, or nothing once it can. */
export function noteAbsence(message) {
  absence = message;
  draw();
}

on("held", draw);
