// Requests to the server.

/** @import {Message, Reply} from "./types.js" */

export class RefusedError extends Error {
  /** @param {number} status 0 if the server was not reached. @param {string} message @param {Message} [parts] The same, as data. */
  constructor(status, message, parts) {
    super(message);
    this.status = status;
    this.parts = parts;
  }
}

/** Keeps the token for this tab, so that it can leave the address bar. @param {string} token */
export function setToken(token) {
  sessionStorage.setItem("token", token);
}

export function hasToken() {
  return Boolean(sessionStorage.getItem("token"));
}

/** @typedef {{signal?: AbortSignal, onSent?: (part: number) => void}} Watch */

/**
 * XMLHttpRequest is used because fetch cannot tell how much of a body has been sent.
 * @param {string} method
 * @param {string} path
 * @param {FormData | string | null} body
 * @param {Watch} watch
 * @returns {Promise<Blob>}
 */
export async function request(method, path, body = null, { signal, onSent } = {}) {
  signal?.throwIfAborted();
  const xhr = new XMLHttpRequest();
  xhr.open(method, `page/${path}`);
  xhr.setRequestHeader("Authorization", `Bearer ${sessionStorage.getItem("token")}`);
  xhr.responseType = "blob";
  xhr.upload.onprogress = (event) => onSent?.(event.loaded / event.total);
  signal?.addEventListener("abort", () => xhr.abort());
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send(body);
  });
  signal?.throwIfAborted();
  if (xhr.status === 0) {
    throw new RefusedError(0, "rematch did not answer. Check that it is still running and that your file has not changed since you chose it, and try again");
  }
  if (xhr.status < 400) return xhr.response;
  if (xhr.response.type !== "application/json") throw new RefusedError(xhr.status, `the server answered with the status ${xhr.status}`);
  const { error, cause } = JSON.parse(await xhr.response.text());
  throw new RefusedError(xhr.status, error, cause);
}

/**
 * @param {string} path
 * @param {FormData | string | null} body
 * @param {Watch} watch
 * @returns {Promise<Reply>}
 */
export async function post(path, body, watch) {
  return JSON.parse(await (await request("POST", path, body, watch)).text());
}
