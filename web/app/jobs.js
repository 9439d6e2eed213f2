/** @import { Bytes, Disk } from "./disk.js" */

/**
 * @typedef {object} JobOrder What a worker is sent first. After it, any message asks the work to stop.
 * @property {WebAssembly.Module} module
 * @property {string} kind
 * @property {string} json
 * @property {[string, Bytes | undefined][]} files
 */

/** @typedef {{news: string} | {failure: string} | {path: string, bytes: Bytes | undefined}} JobReport */

/** Long work, each job in a worker of its own. `src/game/platform/browser/worker.rs` is the other end. */
export class Jobs {
  /** @type {Disk} */
  #disk;
  /** @type {WebAssembly.Module} */
  #module;
  /** @type {Map<number, {worker: Worker, news: string[]}>} */
  #running = new Map();
  #startedCount = 0;

  /**
   * @param {Disk} disk
   * @param {WebAssembly.Module} module
   */
  constructor(disk, module) {
    this.#disk = disk;
    this.#module = module;
  }

  /**
   * @param {string} kind
   * @param {string} json
   * @param {string | undefined} place The file or folder of which the worker needs a copy.
   * @returns {number}
   */
  start(kind, json, place) {
    const worker = new Worker(new URL("job-worker.js", import.meta.url), { type: "module" });
    /** @type {string[]} */
    const news = [];
    /** @param {string} cause */
    const fail = (cause) => news.push(JSON.stringify({ failed: `Work in the background has stopped: ${cause}` }));
    worker.onerror = (event) => fail(event.message ?? "its script could not be loaded. Reload the page.");
    worker.onmessage = (/** @type {MessageEvent<JobReport>} */ { data }) => {
      if ("news" in data) news.push(data.news);
      else if ("failure" in data) fail(data.failure);
      else if (data.bytes) this.#disk.write(data.path, data.bytes);
      else this.#disk.remove(data.path);
    };
    const paths = place === undefined ? [] : this.#disk.pathsAt(place);
    /** @type {JobOrder} */
    const order = { module: this.#module, kind, json, files: paths.map((path) => [path, this.#disk.read(path)]) };
    worker.postMessage(order);
    this.#startedCount += 1;
    this.#running.set(this.#startedCount, { worker, news });
    return this.#startedCount;
  }

  /**
   * @param {number} job
   * @returns {string | undefined}
   */
  takeNews(job) {
    return this.#running.get(job)?.news.shift();
  }

  /** @param {number} job */
  stop(job) {
    this.#running.get(job)?.worker.postMessage("stop");
  }

  /** @param {number} job */
  drop(job) {
    this.#running.get(job)?.worker.terminate();
    this.#running.delete(job);
  }
}
