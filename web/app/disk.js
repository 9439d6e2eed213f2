/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** The game's files, in memory. `crates/store/src/disk/browser.rs` is the other end. */
export class Disk {
  /** @type {Map<string, {bytes: Bytes, revision: number}>} */
  #files = new Map();
  #revisions = 0;

  /**
   * Hears of each file that the game writes or removes.
   * @type {(path: string) => void}
   */
  onChange = () => {};

  /**
   * @param {string} path
   * @returns {Bytes | undefined}
   */
  read(path) {
    return this.#files.get(path)?.bytes;
  }

  /**
   * @param {string} path
   * @returns {number | undefined}
   */
  size(path) {
    return this.read(path)?.length;
  }

  /**
   * @param {string} path
   * @returns {number | undefined}
   */
  revision(path) {
    return this.#files.get(path)?.revision;
  }

  /**
   * The names of the files and folders that a folder holds.
   * @param {string} folder
   * @returns {string[]}
   */
  list(folder) {
    const prefix = folder.endsWith("/") ? folder : `${folder}/`;
    const inside = [...this.#files.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).split("/")[0]))];
  }

  /**
   * The path of a file, or of each file under a folder.
   * @param {string} place
   * @returns {string[]}
   */
  pathsAt(place) {
    return [...this.#files.keys()].filter((path) => path === place || path.startsWith(`${place}/`));
  }

  /**
   * @param {string} path
   * @param {Bytes} bytes
   */
  write(path, bytes) {
    this.adopt(path, bytes);
    this.onChange(path);
  }

  /** @param {string} place A file or a folder. */
  remove(place) {
    for (const path of this.pathsAt(place)) {
      this.adopt(path, undefined);
      this.onChange(path);
    }
  }

  /**
   * Takes in a change that was made elsewhere, and tells nobody.
   * @param {string} path
   * @param {Bytes | undefined} bytes
   */
  adopt(path, bytes) {
    this.#revisions += 1;
    if (bytes) {
      this.#files.set(path, { bytes, revision: this.#revisions });
    } else {
      this.#files.delete(path);
    }
  }
}
