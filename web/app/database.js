// The browser's own store of the player's files, which all tabs of the site share.

/** @import { Bytes } from "./disk.js" */

/**
 * @typedef {object} StoredFile
 * @property {string} path
 * @property {Bytes} bytes The file, in the same format as on a desktop.
 * @property {string} stamp New with each write, so that a tab can tell whether another has written since.
 */

const NAME = "hairpin";
const VERSION = 1;
const FILES = "files";
/** Some browsers never answer when storage is forbidden. */
const MAX_OPENING_MS = 8000;

export class Database {
  /** @type {IDBDatabase} */
  #connection;

  /** @param {IDBDatabase} connection */
  constructor(connection) {
    this.#connection = connection;
    // A later version of the game, in another tab, must not wait for this one.
    connection.onversionchange = () => connection.close();
  }

  /** @returns {Promise<Database>} */
  static async open() {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(FILES, { keyPath: "path" });
    /** @type {Promise<never>} */
    const timeUp = new Promise((_, reject) => setTimeout(() => reject(new Error("no answer")), MAX_OPENING_MS));
    return new Database(await Promise.race([answerTo(request), timeUp]));
  }

  /** @returns {Promise<StoredFile[]>} */
  readAll() {
    return answerTo(this.#connection.transaction(FILES).objectStore(FILES).getAll());
  }

  /**
   * @param {string} path
   * @returns {Promise<StoredFile | undefined>}
   */
  read(path) {
    return answerTo(this.#connection.transaction(FILES).objectStore(FILES).get(path));
  }

  /**
   * Writes or deletes a file, unless another tab has written it since the stamp that this one knows.
   * @param {string} path
   * @param {StoredFile | undefined} file
   * @param {string | undefined} knownStamp
   * @returns {Promise<StoredFile | undefined>} The other tab's file, if it was in the way.
   */
  replace(path, file, knownStamp) {
    return new Promise((resolve, reject) => {
      const transaction = this.#connection.transaction(FILES, "readwrite");
      const files = transaction.objectStore(FILES);
      /** @type {IDBRequest<StoredFile | undefined>} */
      const reading = files.get(path);
      const isInTheWay = () => reading.result !== undefined && reading.result.stamp !== knownStamp;
      reading.onsuccess = () => {
        if (isInTheWay()) return;
        if (file) {
          files.put(file);
        } else {
          files.delete(path);
        }
      };
      transaction.oncomplete = () => resolve(isInTheWay() ? reading.result : undefined);
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
