/** @import { CDPSession, Frame, Page } from "playwright-core" */

/**
 * @typedef {object} PaintedText
 * @property {string} words
 * @property {[number, number]} place Its centre, as shares of the page's width and height.
 * @property {boolean} has_focus
 * @property {boolean} is_in_view
 */

/**
 * @typedef {object} Inspection What `hairpin.inspect()` gives.
 * @property {PaintedText[]} texts
 * @property {string} title
 * @property {number} time_s
 * @property {number} segments
 * @property {number} distance_m
 * @property {number} speed_mps
 * @property {number} lateral_m
 * @property {number} heap_bytes
 * @property {{state: string, blocks?: number, peak?: number}} sound
 */

/** @typedef {{x: number, y: number, id?: number}} Finger */

/** Only there to end a test that would never finish. */
export const PATIENCE_MS = 1000 * Number(process.env.HAIRPIN_PATIENCE_S ?? 240);
const MAX_MENU_ROWS = 40;

/** Reads the game's words, and works it with real key presses, clicks and touches. */
export class Game {
  /** @type {CDPSession | undefined} */
  #session;

  /**
   * @param {Page} page
   * @param {Frame} [frame] The frame that holds the game, if it is not the whole page.
   */
  constructor(page, frame = page.mainFrame()) {
    this.page = page;
    this.frame = frame;
  }

  /** @returns {Promise<Inspection>} The next frame. */
  inspect() {
    return this.frame.evaluate("hairpin.inspect()");
  }

  /**
   * @param {string} what
   * @param {(seen: Inspection) => unknown} holds
   * @returns {Promise<Inspection>}
   */
  async waitUntil(what, holds) {
    const endMs = Date.now() + PATIENCE_MS;
    for (;;) {
      const seen = await this.inspect();
      if (holds(seen)) return seen;
      if (Date.now() > endMs) throw new Error(`Gave up waiting for ${what}. ${describe(seen)}`);
    }
  }

  /**
   * @param {string} screen
   * @returns {Promise<void>}
   */
  async waitForScreen(screen) {
    const titles = [`Hairpin: ${screen}`, "Hairpin: stopped"];
    await this.frame.waitForFunction((titles) => titles.includes(document.title), titles, { timeout: PATIENCE_MS });
    if (screen === "stopped") return;
    if ((await this.frame.title()) !== titles[0]) throw new Error(await this.frame.innerText("#cover"));
    await this.#settle();
  }

  /**
   * @param {string} words A part of a text, in any case.
   * @returns {Promise<string>} The whole text.
   */
  async waitForWords(words) {
    const find = (/** @type {Inspection} */ seen) => wordsOf(seen).find((shown) => includes(shown, words));
    return find(await this.waitUntil(words, find)) ?? "";
  }

  /**
   * @param {string} words A part of a text, in any case.
   * @returns {Promise<boolean>}
   */
  async shows(words) {
    return wordsOf(await this.inspect()).some((shown) => includes(shown, words));
  }

  /**
   * @param {number} speed
   * @returns {Promise<void>}
   */
  setClockSpeed(speed) {
    return this.frame.evaluate(`setClockSpeed(${speed})`);
  }

  /**
   * @param {string} key
   * @returns {Promise<void>}
   */
  async press(key) {
    await this.page.keyboard.press(key);
    await this.#settle();
  }

  /**
   * Moves down a menu with the keyboard until this row has the focus.
   * @param {string} label
   * @returns {Promise<void>}
   */
  async focus(label) {
    for (let row = 0; row < MAX_MENU_ROWS; row += 1) {
      if ((await this.inspect()).texts.some((text) => text.has_focus && equals(text.words, label))) return;
      await this.press("ArrowDown");
    }
    throw new Error(`There is no row ${label}. ${describe(await this.inspect())}`);
  }

  /**
   * @param {string} label
   * @returns {Promise<void>}
   */
  async choose(label) {
    await this.focus(label);
    await this.press("Enter");
  }

  /**
   * The place on the page of the frontmost text that says just this, once there is one.
   * @param {string} label
   * @returns {Promise<Finger & {isInView: boolean}>}
   */
  async placeOf(label) {
    const find = (/** @type {Inspection} */ seen) => seen.texts.findLast((text) => equals(text.words, label));
    const text = /** @type {PaintedText} */ (find(await this.waitUntil(label, find)));
    const [width, height] = await this.frame.evaluate(() => [innerWidth, innerHeight]);
    return { x: text.place[0] * width, y: text.place[1] * height, isInView: text.is_in_view };
  }

  /**
   * @param {string} label
   * @returns {Promise<void>}
   */
  async click(label) {
    const { x, y } = await this.placeOf(label);
    await this.page.mouse.move(x, y);
    await this.#settle();
    await this.page.mouse.click(x, y);
    await this.#settle();
  }

  /**
   * Taps a text, after dragging the menu at the left until it is in view.
   * @param {string} label
   * @returns {Promise<void>}
   */
  async tap(label) {
    for (let drags = 0; drags < MAX_MENU_ROWS; drags += 1) {
      const seen = await this.inspect();
      if (seen.texts.some((text) => text.is_in_view && equals(text.words, label))) break;
      await this.dragUp();
    }
    const { x, y } = await this.placeOf(label);
    await this.page.touchscreen.tap(x, y);
    await this.#settle();
  }

  /** @returns {Promise<void>} */
  async dragUp() {
    // The finger rests before it lifts, so that the menu does not glide on.
    for (const [step, y] of [330, 310, 270, 250, 250, 250, 250, 250, 250, 250, 250, 250].entries()) {
      await this.touch(step === 0 ? "touchStart" : "touchMove", [{ x: 110, y }]);
      await this.inspect();
    }
    await this.touch("touchEnd", []);
    await this.#settle();
  }

  /**
   * @param {"touchStart" | "touchMove" | "touchEnd"} type
   * @param {Finger[]} fingers All that are on the screen afterwards.
   * @returns {Promise<void>}
   */
  async touch(type, fingers) {
    this.#session ??= await this.page.context().newCDPSession(this.page);
    const touchPoints = fingers.map(({ x, y, id }) => ({ x, y, id }));
    await this.#session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  /**
   * Drops a file on the page.
   * @param {string} name
   * @param {Uint8Array | string} content
   * @returns {Promise<void>}
   */
  async drop(name, content) {
    const files = await this.frame.evaluateHandle(
      ({ name, bytes }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(content)] },
    );
    await this.frame.dispatchEvent("#game", "drop", { dataTransfer: files });
  }

  /**
   * A JSON file as the browser's database holds it, or null.
   * @param {string} name
   * @returns {Promise<unknown>}
   */
  stored(name) {
    return this.frame.evaluate(async (path) => {
      const answer = (/** @type {IDBRequest} */ request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await answer(indexedDB.open("hairpin"));
      const file = await answer(database.transaction("files").objectStore("files").get(path));
      database.close();
      return file ? JSON.parse(new TextDecoder().decode(file.bytes)) : null;
    }, `saved/${name}`);
  }

  /**
   * From the main menu, races Endless with the throttle key alone, and lets the clock run out.
   * @param {number} segments How many to drive first.
   * @returns {Promise<void>}
   */
  async setEndlessRecord(segments) {
    await this.choose("Endless");
    await this.waitForScreen("race");
    await this.setClockSpeed(10);
    await this.page.keyboard.down("ArrowUp");
    await this.waitUntil("the segments", (seen) => seen.segments >= segments);
    await this.page.keyboard.up("ArrowUp");
    await this.page.keyboard.down("Space");
    await this.waitForScreen("results");
    await this.page.keyboard.up("Space");
    await this.setClockSpeed(1);
  }

  /** @returns {Promise<void>} After the frames in which a press takes effect. */
  async #settle() {
    for (let frame = 0; frame < 3; frame += 1) await this.inspect();
  }
}

/**
 * @param {Inspection} seen
 * @returns {string[]}
 */
function wordsOf(seen) {
  return seen.texts.map((text) => text.words);
}

/**
 * @param {Inspection} seen
 * @returns {string}
 */
function describe(seen) {
  return `${seen.title} shows: ${wordsOf(seen).join(" | ")}`;
}

/** @type {(shown: string, words: string) => boolean} */
const includes = (shown, words) => shown.toLowerCase().includes(words.toLowerCase());
/** @type {(shown: string, words: string) => boolean} */
const equals = (shown, words) => shown.toLowerCase() === words.toLowerCase();
