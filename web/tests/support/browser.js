import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before } from "node:test";

import { chromium } from "playwright-core";

import { Game } from "./game.js";
import { serveSite } from "./host.js";

/** @import { TestContext } from "node:test" */
/** @import { Browser, BrowserContext, BrowserContextOptions } from "playwright-core" */
/** @import { Host } from "./host.js" */

/** @type {BrowserContextOptions} */
export const LAPTOP = { viewport: { width: 800, height: 450 } };
/** @type {BrowserContextOptions} */
export const PHONE = { viewport: { width: 844, height: 390 }, deviceScaleFactor: 1.5, hasTouch: true, isMobile: true };

/** @returns {Promise<Browser>} The Chromium that `CHROMIUM` names, or the one on the path. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] });
}

/** Run in the page, it leaves all of WebGL but the filling of pixels, which takes a processor very long. */
export function stubDrawing() {
  const names = ["drawArrays", "drawArraysInstanced", "drawElements", "drawElementsInstanced", "blitFramebuffer"];
  for (const name of [...names, "clear", "clearBufferfv", "clearBufferfi"]) {
    Object.assign(WebGL2RenderingContext.prototype, { [name]: () => {} });
  }
}

/** Run in the page, it adds `setClockSpeed`, with which a test need not wait for a race. */
export function addFastClock() {
  const realNow = performance.now.bind(performance);
  let speed = 1;
  let offsetMs = 0;
  performance.now = () => offsetMs + speed * realNow();
  const setClockSpeed = (/** @type {number} */ newSpeed) => {
    offsetMs += (speed - newSpeed) * realNow();
    speed = newSpeed;
  };
  Object.assign(globalThis, { setClockSpeed });
}

/** One person's browser, with its own storage, and a host for it. */
export class Visitor {
  /**
   * Every console error, uncaught exception and request to anyone else. The test fails unless it is empty at the end.
   * @type {string[]}
   */
  errors = [];

  /**
   * @param {BrowserContext} context
   * @param {Host} host
   */
  constructor(context, host) {
    this.context = context;
    this.host = host;
    context.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    context.on("weberror", (error) => this.errors.push(String(error.error())));
    context.on("request", (request) => {
      const isOwn = request.url().replace(/^blob:/, "").startsWith(new URL(host.url).origin);
      if (!isOwn) this.errors.push(`a request to ${request.url()}`);
    });
  }

  /**
   * Opens the site in a new tab, and waits for nothing.
   * @param {string} [link]
   * @returns {Promise<Game>}
   */
  async visit(link = "") {
    const page = await this.context.newPage();
    await page.goto(new URL(link, this.host.url).href);
    return new Game(page);
  }

  /**
   * Opens the site in a new tab, and waits for a screen.
   * @param {string} [link]
   * @param {string} [screen]
   * @returns {Promise<Game>}
   */
  async open(link = "", screen = "menu") {
    const game = await this.visit(link);
    await game.waitForScreen(screen);
    return game;
  }
}

/**
 * Starts one Chromium for a file's tests, and gives the function that makes a test's visitor.
 * @returns {(test: TestContext, options?: BrowserContextOptions & {draws?: boolean}) => Promise<Visitor>}
 */
export function useChromium() {
  /** @type {Browser} */
  let browser;
  before(async () => void (browser = await launchChromium()));
  after(() => browser.close());
  return async (test, { draws = false, ...options } = {}) => {
    const context = await browser.newContext({ ...LAPTOP, ...options });
    await context.addInitScript(addFastClock);
    if (!draws) await context.addInitScript(stubDrawing);
    const visitor = new Visitor(context, await serveSite());
    test.after(async () => {
      const errors = [...visitor.errors];
      await context.close();
      await visitor.host.close();
      assert.deepEqual(errors, []);
    });
    return visitor;
  };
}
