// Requests to the server. The key, if the server has one, is the address's fragment.
import { session } from "./session.js";

/** `status` is 0 if no answer came. */
export class Refusal extends Error {
  constructor(message, status, answer = {}) {
    super(message);
    Object.assign(this, { status, answer });
  }
}

const silence = () => new Refusal("The server does not answer.", 0);

export async function send(method, path, body, signal) {
  const headers = { "X-API-Key": decodeURIComponent(location.hash.slice(1)) };
  if (body && !(body instanceof FormData)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  const response = await fetch(`workbench/${path}`, { method, headers, body, signal }).catch(() => { throw silence(); });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Refusal(answer.error ?? `The server failed, with status ${response.status}.`, response.status, answer);
}

export async function ask(...request) {
  return (await send(...request)).json().catch(() => { throw silence(); });
}

export const get = (path, query = {}) => ask("GET", `${path}?${new URLSearchParams(query)}`);
export const post = (path, body = {}) => ask("POST", path, body);
export const inDocument = (path, id = session.document.id) => `desk/documents/${encodeURIComponent(id)}/${path}`;
