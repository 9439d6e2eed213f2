// A drive. The game runs in a frame, and what it reports is kept in the browser until the server has confirmed it.

import { addGame, byId, countHiddenTime, inSeconds } from "./page.js";
import { goTo, send } from "./send.js";
import { keep, recall } from "./store.js";

/** @typedef {{key: string, from: number, feats: object[], conduct: object}} Unsent */

/** So many segments fit in one request. */
const MAX_FEATS = 100;
const FINISH_SHOWN_MS = 1800;

/** What the game has reported of one attempt, on its way to the server in order. */
class Outbox {
  #name = `${document.body.dataset.id} drive`;
  /** @type {Unsent} */
  #unsent;
  /** @type {Promise<string | undefined>} */
  #sending = Promise.resolve(undefined);

  /** @param {string} [key] A new attempt's. Without it, the outbox is the one that an earlier page left. */
  constructor(key) {
    const kept = key ? null : /** @type {Unsent | null} */ (recall(this.#name));
    this.#unsent = kept ?? { key: key ?? "", from: 0, feats: [], conduct: {} };
  }

  /** @returns {boolean} */
  get hasFinish() {
    return this.#unsent.feats.some((feat) => "finish" in feat);
  }

  /**
   * @param {object[]} feats
   * @param {object} conduct
   */
  add(feats, conduct) {
    this.#unsent = { ...this.#unsent, feats: [...this.#unsent.feats, ...feats], conduct };
    keep(this.#name, this.#unsent);
  }

  /** @returns {Promise<string | undefined>} The server's message if it refused something. */
  flush() {
    this.#sending = this.#sending.then((refusal) => refusal ?? this.#sendAll());
    return this.#sending;
  }

  /** @returns {Promise<string | undefined>} */
  async #sendAll() {
    while (this.#unsent.feats.length > 0) {
      const feats = this.#unsent.feats.slice(0, MAX_FEATS);
      const { error } = await send({ drive: { ...this.#unsent, feats } });
      this.#unsent.feats.splice(0, error ? Infinity : feats.length);
      this.#unsent.from += feats.length;
      keep(this.#name, this.#unsent.feats.length > 0 ? this.#unsent : null);
      if (error) return error;
    }
    return undefined;
  }
}

/** @returns {Promise<void>} */
export async function runDrive() {
  const form = byId("page");
  form.onsubmit = (event) => event.preventDefault();
  const left = new Outbox();
  const wasFinished = left.hasFinish;
  await left.flush();
  if (wasFinished) return goTo(location.pathname);

  form.onsubmit = async (event) => {
    event.preventDefault();
    form.onsubmit = (again) => again.preventDefault();
    const key = [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
    const { order } = await send({ start: { page: Number(form.dataset.page), key } });
    if (order) drive(order, new Outbox(key));
  };
}

/**
 * @param {string} order
 * @param {Outbox} outbox
 */
function drive(order, outbox) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("paused"));
  const hiddenMs = countHiddenTime();
  let isOrderTaken = false;
  let isOver = false;
  const frame = addGame(document.body, {
    takeOrder() {
      // A game that has been loaded again is a new attempt.
      if (isOrderTaken) location.reload();
      isOrderTaken = true;
      return order;
    },
    report(json) {
      const { feats, conduct } = JSON.parse(json);
      outbox.add(feats, { ...conduct, hidden_s: inSeconds(hiddenMs()) });
      const isFinish = outbox.hasFinish;
      isOver ||= isFinish;
      void outbox.flush().then((refusal) => {
        if (refusal) frame.remove();
        else if (isFinish) setTimeout(() => goTo(location.pathname), FINISH_SHOWN_MS);
      });
    },
    pause: () => void (isOver || dialog.showModal()),
    isPaused: () => dialog.open,
  });
  frame.onload = () => frame.contentWindow?.focus();
  byId("resume").onclick = () => dialog.close();
  dialog.onclose = () => frame.contentWindow?.focus();
  // A game that has no focus would not hear the keys, and not know to pause.
  addEventListener("keydown", () => dialog.open || frame.contentWindow?.focus());
}
