// Calls to the server, and the shapes of its answers.

/**
 * @typedef {{ stage: string, done: boolean, skipped: boolean, seconds: number, warnings: string[] }} Stage
 * @typedef {object} Revision
 * @property {string} run
 * @property {number} revision
 * @property {"queued" | "running" | "succeeded" | "failed" | "cancelled" | "held" | "rejected"} state
 * @property {string} cause
 * @property {string} created
 * @property {string | null} finished
 * @property {{ what: string, done: number, total: number, unit: string } | null} activity
 * @property {{ message: string, badInput: boolean } | null} failure
 * @property {string | null} hold
 * @property {string} service
 * @property {Stage[]} stages
 * @property {Record<string, number>} changes
 * @property {Record<string, string>} artifacts
 * @typedef {{ run: string, latest: Revision, published: number, sensitivity: { km: number, taxa: string[] } }} Run
 * @typedef {{ total: number, rows: Record<string, string>[] }} TablePage
 * @typedef {object} Overview
 * @property {{ name: string, colour: string, records: number }[]} taxa
 * @property {{ method: string, label: string, records: number }[]} methods
 * @property {[number, number, number, number]} bounds
 * @property {string} blurring
 * @typedef {object} Detail
 * @property {string} id
 * @property {number | null} latitude
 * @property {number | null} longitude
 * @property {number | null} radius
 * @property {Record<string, string>} result
 * @property {Record<string, number>} probabilities
 * @property {Record<string, string>} own
 * @property {number} samePlace
 * @property {number} next
 * @typedef {{ revision: Revision, history: Revision[], query: URLSearchParams, signal: AbortSignal, refresh: () => void }} Tab
 */

const TOKEN = "lore-token";

/** Fires "unauthorized" when the server wants a token, or another one. */
export const session = new EventTarget();

export const isSignedIn = () => sessionStorage.getItem(TOKEN) !== null;

/** @param {string | null} token */
export function setToken(token) {
  if (token === null) sessionStorage.clear();
  else sessionStorage.setItem(TOKEN, token);
}

/** @param {string} path @param {RequestInit} [options] */
async function send(path, options = {}) {
  const headers = new Headers(options.headers);
  if (isSignedIn()) headers.set("Authorization", `Bearer ${sessionStorage.getItem(TOKEN)}`);
  const response = await fetch(`api/v1/${path}`, { ...options, headers }).catch((cause) => {
    throw new Error("The server did not answer.", { cause });
  });
  if (response.ok) return response;
  if (response.status === 401) session.dispatchEvent(new Event("unauthorized"));
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The server answered ${response.status}.`);
}

/** @template T @param {string} path @param {AbortSignal} [signal] @returns {Promise<T>} */
export const get = async (path, signal) => (await send(path, { signal })).json();

/** @template T @param {string} path @param {unknown} [body] @returns {Promise<T>} */
export async function post(path, body = {}) {
  const headers = { "Content-Type": "application/json" };
  return (await send(path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

/** @param {string} path */
export const remove = (path) => send(path, { method: "DELETE" });

/** Gives the digest that the server knows the file by. @param {File} file @returns {Promise<string>} */
export async function upload(file) {
  const headers = { "Content-Type": "application/octet-stream" };
  return (await (await send("uploads", { method: "POST", headers, body: file })).json()).sha256;
}

/** @param {string} run */
export const runPath = (run) => `runs/${encodeURIComponent(run)}`;

/** @param {Revision} of */
export const revisionPath = (of) => `${runPath(of.run)}/revisions/${of.revision}`;

/** Where the dashboard's own routes for a revision start. @param {Revision} of */
export const resultsPath = (of) => `dashboard/${revisionPath(of)}`;

/** @param {Revision} of @param {string} path */
export const artifact = (of, path) =>
  send(`${revisionPath(of)}/artifacts/${path.split("/").map(encodeURIComponent).join("/")}`);

/**
 * Does the work now and again until the signal ends it. The work says how many seconds to wait.
 * @param {AbortSignal} signal @param {() => Promise<number>} work
 * @returns {() => void} cuts the wait short
 */
export function repeat(signal, work) {
  let wake = () => {};
  void (async () => {
    while (!signal.aborted) {
      const woken = new Promise((resolve) => (wake = () => resolve(0)));
      setTimeout(wake, 1000 * (await work()));
      await woken;
    }
  })();
  return () => wake();
}
