import { element } from "./element.js";

/** @import { Disk } from "./disk.js" */
/** @import { PageEvent } from "./page.js" */

/** No reader of the game takes a larger file, so it is not worth the memory. */
const MAX_FILE_MIB = 32;
/** The browser needs the address of a download only until it has begun. */
const DOWNLOAD_LIFE_MS = 60_000;

/** Files and links, on their way between the game and the player. */
export class Exchange {
  /** @type {Disk} */
  #disk;
  /** @type {(event: PageEvent) => void} */
  #send;
  #picker = element("picker", HTMLInputElement);
  #broughtCount = 0;

  /**
   * @param {Disk} disk
   * @param {(event: PageEvent) => void} send
   */
  constructor(disk, send) {
    this.#disk = disk;
    this.#send = send;
    this.#picker.onchange = () => {
      void this.#bring([...(this.#picker.files ?? [])]);
      // The same file can then be picked again.
      this.#picker.value = "";
    };
    element("pick", HTMLButtonElement).onclick = () => this.#picker.click();
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      void this.#bring([...(event.dataTransfer?.files ?? [])]);
    });
    element("challenge-form", HTMLFormElement).onsubmit = () => {
      // A code is plain ASCII, and half of a surrogate pair would not pass through JSON.
      this.#send({ pasted: element("challenge", HTMLInputElement).value.replace(/[^ -~]/g, " ") });
    };
    element("challenge-cancel", HTMLButtonElement).onclick = () => element("challenge-dialog", HTMLDialogElement).close();
  }

  /** A page may read the clipboard only when the player pastes into a field. */
  askForChallenge() {
    element("challenge", HTMLInputElement).value = "";
    element("challenge-dialog", HTMLDialogElement).showModal();
  }

  pickFiles() {
    try {
      this.#picker.showPicker();
    } catch {
      // The game asks a frame after the press, which a pad, a frame of another site or a strict browser does not allow.
      element("picker-dialog", HTMLDialogElement).showModal();
    }
  }

  /**
   * Downloads a file of the disk, and removes it there.
   * @param {string} path
   */
  download(path) {
    const bytes = this.#disk.read(path);
    if (!bytes) throw new Error(`There is no ${path} to download.`);
    this.#disk.remove(path);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    link.download = path.slice(path.lastIndexOf("/") + 1);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
  }

  /**
   * @param {string} link From its `?` on.
   * @returns {Promise<void>}
   */
  async shareLink(link) {
    const address = new URL(link, location.href).href;
    try {
      await navigator.clipboard.writeText(address);
      this.#send({ notice: "The link is copied." });
    } catch {
      const field = element("link", HTMLInputElement);
      field.value = address;
      element("link-dialog", HTMLDialogElement).showModal();
      field.select();
    }
  }

  /**
   * @param {File[]} files
   * @returns {Promise<void>}
   */
  async #bring(files) {
    for (const file of files) {
      if (file.size > MAX_FILE_MIB * 2 ** 20) {
        this.#send({ notice: `${file.name} cannot be opened: it is over ${MAX_FILE_MIB} MiB.` });
        continue;
      }
      this.#broughtCount += 1;
      const path = `brought/${this.#broughtCount}/${file.name}`;
      try {
        this.#disk.adopt(path, new Uint8Array(await file.arrayBuffer()));
        this.#send({ file: path });
      } catch {
        this.#send({ notice: `${file.name} cannot be read. If it is a folder, bring the files that it holds.` });
      }
    }
  }
}
