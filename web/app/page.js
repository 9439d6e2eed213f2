import { Exchange } from "./exchange.js";
import { Jobs } from "./jobs.js";
import { Sound } from "./sound.js";
import { View } from "./view.js";

/** @import { Cover } from "./cover.js" */
/** @import { Bytes, Disk } from "./disk.js" */

/** @typedef {{notice: string} | {file: string} | {pasted: string} | {conflict: {name: string, unsaved: string}} | "hidden"} PageEvent */

const FAULT = "Hairpin has met a fault of its own and has stopped. What it had saved is safe.";
const CONTEXT_LOST = "The browser has taken the graphics away from Hairpin, often to free memory. What it had saved is safe.";

/** All that the game asks of the page. `src/game/platform/browser/page.rs` is the other end. */
export class Page {
  /** @type {Cover} */
  #cover;
  /** @type {Disk} */
  #disk;
  /** @type {PageEvent[]} */
  #events = [];
  /** @type {Exchange} */
  #exchange;
  #sound = new Sound((cause) => this.tell(`There is no sound: ${cause}`));
  #view = new View(
    () => this.send("hidden"),
    () => this.#stop(CONTEXT_LOST),
  );
  /** @type {Jobs | undefined} */
  #jobs;
  /** @type {WebAssembly.Memory | undefined} */
  #memory;
  #hasDrawn = false;
  /** @type {((json: string) => void)[]} */
  #inspectors = [];

  /**
   * @param {Cover} cover
   * @param {Disk} disk
   */
  constructor(cover, disk) {
    this.#cover = cover;
    this.#disk = disk;
    this.#exchange = new Exchange(disk, (event) => this.send(event));
    // Running out of memory or of stack ends the module with no panic.
    /** @param {unknown} error */
    const noteTrap = (error) => error instanceof WebAssembly.RuntimeError && this.#stop(FAULT, error);
    addEventListener("error", (event) => noteTrap(event.error));
    addEventListener("unhandledrejection", (event) => noteTrap(event.reason));
  }

  /**
   * @param {WebAssembly.Module} module
   * @param {WebAssembly.Memory} memory
   */
  connect(module, memory) {
    this.#jobs = new Jobs(this.#disk, module);
    this.#memory = memory;
  }

  /** @param {PageEvent} event For the game's next frame. */
  send(event) {
    this.#events.push(event);
  }

  /** @returns {string | undefined} */
  takeEvent() {
    return JSON.stringify(this.#events.shift());
  }

  /** @param {string} message For the game to show. */
  tell(message) {
    this.send({ notice: message });
  }

  /**
   * @param {string} title
   * @param {boolean} keepsScreenOn
   */
  endFrame(title, keepsScreenOn) {
    if (this.#cover.hasFailed) return;
    if (document.title !== title) document.title = title;
    this.#view.keepScreenOn(keepsScreenOn);
    if (!this.#hasDrawn) {
      this.#hasDrawn = true;
      this.#cover.lift();
    }
    if (document.hasFocus()) this.#view.takeKeys();
  }

  /** @param {string} cause A panic's message. */
  fail(cause) {
    console.error(cause);
    this.#stop(FAULT, cause);
  }

  /** @param {Bytes} mail */
  sendSound(mail) {
    this.#sound.send(mail);
  }

  pickFiles() {
    this.#exchange.pickFiles();
  }

  /** @param {string} path */
  download(path) {
    this.#exchange.download(path);
  }

  /** @param {string} link */
  shareLink(link) {
    void this.#exchange.shareLink(link);
  }

  askForChallenge() {
    this.#exchange.askForChallenge();
  }

  /** @returns {boolean} */
  hasFullScreen() {
    return Boolean(document.fullscreenEnabled);
  }

  /** @returns {boolean} */
  isFullScreen() {
    return this.#view.isFullScreen();
  }

  /** @param {boolean} isOn */
  setFullScreen(isOn) {
    this.#view.setFullScreen(isOn).catch(() => this.tell("This browser gives the full screen only to a click or a key."));
  }

  /** @returns {number} */
  screenLines() {
    return this.#view.screenLines();
  }

  /** @param {number} share */
  setResolution(share) {
    this.#view.setResolution(share);
  }

  /**
   * @param {string} kind
   * @param {string} json
   * @param {string | undefined} place
   * @returns {number | undefined}
   */
  startJob(kind, json, place) {
    return this.#jobs?.start(kind, json, place);
  }

  /**
   * @param {number} job
   * @returns {string | undefined}
   */
  takeJobNews(job) {
    return this.#jobs?.takeNews(job);
  }

  /** @param {number} job */
  stopJob(job) {
    this.#jobs?.stop(job);
  }

  /** @param {number} job */
  dropJob(job) {
    this.#jobs?.drop(job);
  }

  /**
   * What the next frame shows, with the state of the race, the sound and the memory.
   * @returns {Promise<object>}
   */
  async inspect() {
    /** @type {string} */
    const json = await new Promise((resolve) => this.#inspectors.push(resolve));
    const heapBytes = this.#memory?.buffer.byteLength;
    return { ...JSON.parse(json), title: document.title, heap_bytes: heapBytes, sound: await this.#sound.inspect() };
  }

  /** @returns {boolean} */
  isInspectionWanted() {
    return this.#inspectors.length > 0;
  }

  /** @param {string} json */
  giveInspection(json) {
    for (const resolve of this.#inspectors.splice(0)) resolve(json);
  }

  /**
   * @param {string} message
   * @param {unknown} [cause]
   */
  #stop(message, cause) {
    this.#cover.fail(message, cause);
    this.#sound.stop();
    this.#view.keepScreenOn(false);
    this.send("hidden");
  }
}
