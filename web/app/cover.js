import { element } from "./element.js";

/** The picture that hides the canvas while the game loads, and again if it fails. */
export class Cover {
  #sheet = element("cover", HTMLElement);
  #progress = element("progress", HTMLProgressElement);
  #hasFailed = false;

  /** @returns {boolean} */
  get hasFailed() {
    return this.#hasFailed;
  }

  /** @param {number} share From 0 to 1. */
  showProgress(share) {
    this.#progress.value = share;
  }

  lift() {
    this.#sheet.hidden = !this.#hasFailed;
  }

  /**
   * Only the first failure is shown, since it causes the others.
   * @param {string} message
   * @param {unknown} [cause] For a bug report.
   */
  fail(message, cause) {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    document.title = "Hairpin: stopped";
    this.#sheet.hidden = false;
    this.#sheet.classList.add("failed");
    this.#progress.hidden = true;
    element("status", HTMLElement).textContent = message;
    const detail = element("detail", HTMLElement);
    detail.textContent = String(cause ?? "");
    detail.hidden = cause === undefined;
    const reload = element("reload", HTMLButtonElement);
    reload.hidden = false;
    reload.focus();
  }
}
