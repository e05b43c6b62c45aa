// Starts the workbench, and keeps it up with the project's files, the background translation and other tabs.
import { get, inDocument } from "./api.js";
import { showDocument } from "./documents.js";
import { $, showLines, write } from "./dom.js";
import "./lookup.js";
import { resume } from "./outbox.js";
import "./parameters.js";
import { refreshReview } from "./review.js";
import "./sentence.js";
import { emit, on, session } from "./session.js";
import "./terms.js";
import { noteAbsence } from "./troubles.js";

const POLL_MS = 1000, EAGER_MS = 250;
/** What was last drawn. A restarted server counts afresh, so both are forgotten when it fails to answer. */
let seen = {}, isStarted = false, wake = () => {}, isWanted = false;

async function poll() {
  const state = await get("state"), look = JSON.stringify(state);
  if (!isStarted) {
    if (session.project !== state.name) {
      session.project = state.name;
      await resume();
    }
    await showDocument().catch((error) => { if (!error.status) throw error; }); // A refusal is met again below.
    isStarted = true;
  }
  if (look !== seen.project) {
    seen = { project: look };
    write($("project"), state.name);
    showLines($("errors"), state.errors.length ? ["The project has errors. Its last sound version is in use.", ...state.errors] : []);
    emit("project", state);
  }
  const shown = session.document;
  if (!shown) return;
  const progress = await get(inDocument("progress")).catch((error) => { if (error.status !== 404) throw error; });
  if (shown !== session.document) return;
  if (!progress) return showDocument();
  emit("progress", progress);
  if (progress.change !== seen.change) await refreshReview();
  seen.change = progress.change;
}

for (const event of ["saved", "listed"]) on(event, () => { isWanted = true; wake(); });
document.addEventListener("visibilitychange", () => wake());
for (;;) {
  isWanted = false;
  try {
    await poll();
    noteAbsence("");
  } catch (error) {
    seen = {};
    noteAbsence(error.message);
  }
  const pause = seen.project && $("rows").querySelector('[data-status="pending"]') ? EAGER_MS : POLL_MS;
  if (!isWanted) await new Promise((resolve) => setTimeout(wake = resolve, pause));
}
