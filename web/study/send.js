import { tell, wait } from "./page.js";

/** @typedef {{status: number, next?: string, order?: string, error?: string}} Reply */

const FIRST_WAIT_MS = 300;
const MAX_WAIT_MS = 5000;
const PATIENCE_MS = 20_000;

/**
 * Sends something to the page's own address until the server has taken or refused it. The server stores it only once.
 * A refusal is shown to the participant.
 * @param {object} body
 * @returns {Promise<Reply>}
 */
export async function send(body) {
  for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(2 * waitMs, MAX_WAIT_MS)) {
    const reply = await tryToSend(body);
    const isFinal = reply !== undefined && reply.status < 500 && reply.status !== 429;
    tell(reply?.error ?? (isFinal ? "" : (document.body.dataset.sending ?? "")));
    if (isFinal) return reply;
    // Browsers that all lost the server at once must not all come back at once.
    await wait(waitMs * (0.5 + Math.random()));
  }
}

/**
 * @param {object} body
 * @returns {Promise<Reply | undefined>} Nothing if the study's own server was not reached.
 */
async function tryToSend(body) {
  try {
    const response = await fetch(location.href, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return { ...(await response.json()), status: response.status };
  } catch {
    return undefined;
  }
}

/**
 * Goes to one of the study's pages, once the server can be reached. The browser's own error page would be a dead end.
 * @param {string} path
 * @returns {Promise<void>}
 */
export async function goTo(path) {
  const address = new URL(path, document.baseURI);
  const isThere = () => fetch(address, { method: "HEAD" }).then((response) => response.status < 500, () => false);
  while (!(await isThere())) {
    tell(document.body.dataset.sending ?? "");
    await wait(1000);
  }
  location.replace(address);
}
