// What the parts of the page share: the open document, and the events by which they tell each other of changes.
export const session = { project: "", document: null };

const listeners = {};

/**
 * opened            another document, or another edition, is open
 * progress (p)      the server has counted the rows
 * project (state)   the project's files have changed
 * rows              the list has newer rows
 * chosen (row)      the editor has moved
 * held (japanese)   an edit has entered, changed in or left the outbox; null after a round of sending
 * stored (row, e)   the server has taken the edit e
 * dropped (edit)    the user has given up an edit that was refused
 * corrected (row, english)  a correction may be generalized
 * saved             an entry has been saved or undone
 * unlisting, listed the list is about to be, or has been, laid out anew
 * panel (name)      another tab is shown
 */
export const on = (name, listener) => (listeners[name] ??= []).push(listener);
export const emit = (name, ...given) => listeners[name]?.forEach((listener) => listener(...given));

const keyOf = (name) => `mtcustom/${session.project}/${name}`;

/** Whether the browser kept it: its storage may be full or switched off. Undefined removes the value. */
export function remember(name, value) {
  try {
    if (value === undefined) localStorage.removeItem(keyOf(name));
    else localStorage.setItem(keyOf(name), JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(keyOf(name)));
  } catch {
    return null;
  }
}

export function rememberedNames(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(keyOf(prefix))).map((key) => key.slice(keyOf("").length)).sort();
  } catch {
    return [];
  }
}
