import { Database } from "./database.js";

/** @import { StoredFile } from "./database.js" */
/** @import { Disk } from "./disk.js" */
/** @import { PageEvent } from "./page.js" */

/** Only the files in this folder outlast the page, as `Storage::in_browser` has it. */
const SAVED_FOLDER = "saved/";
const KEEP_THEM = "To keep your records, export them in Settings, under Files.";
const FORBIDDEN = `This browser does not let Hairpin save, so all is lost when the page closes. ${KEEP_THEM}`;
const FULL = `This browser has no more room for Hairpin, so new results are not saved. ${KEEP_THEM}`;
const NEWER = `A newer version of Hairpin has saved here, so this one will not. Reload the page. ${KEEP_THEM}`;

/** Keeps the disk's saved files in the browser's database, and in step with other tabs. */
export class SavedFiles {
  /** @type {Disk} */
  #disk;
  /** @type {(event: PageEvent) => void} */
  #send;
  /**
   * The stamp of each file as this tab last saw it in the database.
   * @type {Map<string, string>}
   */
  #stamps = new Map();
  /** @type {Set<string>} */
  #unsaved = new Set();
  /** Reads and writes take turns, so that each sees the stamps that the last has left. */
  #queue = Promise.resolve();
  #isFailing = false;
  #conflicts = 0;
  #otherTabs = new BroadcastChannel("hairpin files");

  /**
   * @param {Disk} disk
   * @param {(event: PageEvent) => void} send
   */
  constructor(disk, send) {
    this.#disk = disk;
    this.#send = send;
  }

  /**
   * Fills the disk, and from then on saves what is written to it. Without a database the game goes on in memory.
   * @returns {Promise<void>}
   */
  async load() {
    try {
      const database = await Database.open();
      this.#otherTabs.onmessage = ({ data }) => this.#inTurn(() => this.#follow(database, data));
      for (const file of await database.readAll()) this.#adopt(file.path, file);
      this.#disk.onChange = (path) => this.#noteChange(database, path);
      addEventListener("beforeunload", (event) => {
        if (this.#unsaved.size > 0) event.preventDefault();
      });
    } catch (error) {
      this.#tellOf(error);
    }
  }

  /**
   * @param {Database} database
   * @param {string} path
   */
  #noteChange(database, path) {
    if (!path.startsWith(SAVED_FOLDER)) return;
    this.#unsaved.add(path);
    // What could not be saved before is tried again, since room may have been made.
    const paths = this.#isFailing ? new Set([path, ...this.#unsaved]) : [path];
    for (const unsaved of paths) this.#inTurn(() => this.#save(database, unsaved));
  }

  /** @param {() => Promise<void>} task */
  #inTurn(task) {
    this.#queue = this.#queue.then(task).catch((error) => this.#tellOf(error));
  }

  /**
   * @param {Database} database
   * @param {string} path
   * @returns {Promise<void>}
   */
  async #save(database, path) {
    if (!this.#unsaved.has(path)) return;
    const bytes = this.#disk.read(path);
    const file = bytes && { path, bytes, stamp: crypto.getRandomValues(new Uint32Array(4)).join("-") };
    const inTheWay = await database.replace(path, file, this.#stamps.get(path));
    if (inTheWay) return this.#giveWay(inTheWay);
    this.#noteStamp(path, file);
    if (this.#disk.read(path) === bytes) this.#unsaved.delete(path);
    this.#isFailing &&= this.#unsaved.size > 0;
    this.#otherTabs.postMessage(path);
  }

  /**
   * Takes another tab's file, and has the game merge this tab's into it.
   * @param {StoredFile} theirs
   */
  #giveWay(theirs) {
    const ours = this.#disk.read(theirs.path);
    this.#unsaved.delete(theirs.path);
    this.#adopt(theirs.path, theirs);
    if (!ours) return;
    this.#conflicts += 1;
    const unsaved = `unsaved/${this.#conflicts}`;
    this.#disk.adopt(unsaved, ours);
    this.#send({ conflict: { name: theirs.path, unsaved } });
  }

  /**
   * @param {Database} database
   * @param {string} path A file that another tab has written.
   * @returns {Promise<void>}
   */
  async #follow(database, path) {
    const file = await database.read(path);
    // A file that has changed here too is settled when it is saved.
    if (!this.#unsaved.has(path)) this.#adopt(path, file);
  }

  /**
   * @param {string} path
   * @param {StoredFile | undefined} file
   */
  #adopt(path, file) {
    this.#noteStamp(path, file);
    this.#disk.adopt(path, file?.bytes);
  }

  /**
   * @param {string} path
   * @param {StoredFile | undefined} file
   */
  #noteStamp(path, file) {
    if (file) {
      this.#stamps.set(path, file.stamp);
    } else {
      this.#stamps.delete(path);
    }
  }

  /** @param {unknown} error */
  #tellOf(error) {
    if (this.#isFailing) return;
    this.#isFailing = true;
    const name = error instanceof DOMException ? error.name : "";
    const message = { QuotaExceededError: FULL, VersionError: NEWER }[name];
    this.#send({ notice: message ?? FORBIDDEN });
  }
}
