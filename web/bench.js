// Measures a built site in Chromium: HAIRPIN_SITE=dist/web node web/bench.js [MINUTES] [QUALITY]
//
// The simulated expert cruises in real time. Draw calls are stubbed out, so that a machine with no graphics card
// measures the game's own work.

import { launchChromium, stubDrawing, Visitor } from "./tests/support/browser.js";
import { serveSite } from "./tests/support/host.js";

/** @import { Game } from "./tests/support/game.js" */

const [minutes = "10", quality = "low"] = process.argv.slice(2);
const STARTS = 5;
const MB = 1e6;

/** Run in the page, it times each frame's work on the main thread, and keeps the audio context. */
function instrument() {
  /** @type {Map<number, number>} */
  const framesMs = new Map();
  const request = requestAnimationFrame;
  globalThis.requestAnimationFrame = (draw) =>
    request((frame) => {
      const startMs = performance.now();
      draw(frame);
      framesMs.set(frame, (framesMs.get(frame) ?? 0) + performance.now() - startMs);
    });
  globalThis.AudioContext = class extends AudioContext {
    /** @param {AudioContextOptions} [options] */
    constructor(options) {
      super(options);
      Object.assign(globalThis, { audio: this });
    }
  };
  Object.assign(globalThis, { framesMs });
}

/**
 * @param {number[]} values
 * @param {number} share
 * @returns {string}
 */
function percentile(values, share) {
  return values.toSorted((one, other) => one - other)[Math.floor(share * (values.length - 1))].toFixed(1);
}

/** @returns {Promise<{visitor: Visitor, close: () => Promise<void>}>} A browser that has never seen the site. */
async function newBrowser() {
  const browser = await launchChromium();
  const context = await browser.newContext({ viewport: { width: 640, height: 360 } });
  await context.addInitScript(stubDrawing);
  await context.addInitScript(instrument);
  const visitor = new Visitor(context, await serveSite());
  const close = async () => {
    await browser.close();
    await visitor.host.close();
    if (visitor.errors.length > 0) throw new Error(visitor.errors.join("\n"));
  };
  return { visitor, close };
}

/** @returns {Promise<void>} */
async function measureStart() {
  /** @type {Record<string, number[]>} */
  const timesS = { "the menu answers a key": [], "the world is shown": [] };
  for (let start = 0; start < STARTS; start += 1) {
    const { visitor, close } = await newBrowser();
    const game = await visitor.visit(`?quality=${quality}`);
    const sinceNavigationS = () => game.page.evaluate(() => performance.now() / 1000);
    await game.page.waitForSelector("#cover", { state: "hidden" });
    await game.page.keyboard.press("ArrowDown");
    await game.waitUntil("the next row", (seen) => seen.texts.some((text) => text.has_focus && text.words === "ENDLESS"));
    timesS["the menu answers a key"].push(await sinceNavigationS());
    await game.page.waitForFunction(() => document.title === "Hairpin: menu");
    timesS["the world is shown"].push(await sinceNavigationS());
    await close();
  }
  for (const [name, times] of Object.entries(timesS)) {
    console.log(`${name} after ${percentile(times, 0.5)} s (${percentile(times, 0)} to ${percentile(times, 1)})`);
  }
}

/**
 * @param {Game} game
 * @returns {Promise<number[]>} The time of each frame since the last call.
 */
function takeFramesMs(game) {
  return game.page.evaluate("{ const times = [...framesMs.values()]; framesMs.clear(); times }");
}

/**
 * @param {Game} game
 * @returns {Promise<number>} By Chromium's own count.
 */
function countLateSound(game) {
  return game.page.evaluate("audio.playbackStats.underrunEvents");
}

/** @returns {Promise<void>} */
async function measureRace() {
  const { visitor, close } = await newBrowser();
  const game = await visitor.open(`?mode=cruise&driver=expert&seed=7&quality=${quality}`, "race");
  const session = await visitor.context.newCDPSession(game.page);
  await game.press("KeyX");
  await game.waitUntil("sound", ({ sound }) => sound.blocks);
  // The counts come a second late, and those from before the synthesiser was running are of silence.
  await game.page.waitForTimeout(2000);
  const lateAtStart = await countLateSound(game);
  await takeFramesMs(game);
  /** @type {number[]} */
  const framesMs = [];
  for (let minute = 1; minute <= Number(minutes); minute += 1) {
    await game.page.waitForTimeout(60_000);
    framesMs.push(...(await takeFramesMs(game)));
    const seen = await game.inspect();
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    const memory = `WebAssembly ${(seen.heap_bytes / MB).toFixed(0)} MB, JavaScript ${(usedSize / MB).toFixed(0)} MB`;
    const late = (await countLateSound(game)) - lateAtStart;
    console.log(`minute ${minute}: ${seen.segments} segments, ${memory}, ${late} late sound buffers so far`);
  }
  console.log(`${(framesMs.length / 60 / Number(minutes)).toFixed(1)} frames a second`);
  console.log(`a frame takes ${percentile(framesMs, 0.5)} ms, and ${percentile(framesMs, 0.99)} ms at the 99th percentile`);
  await close();
}

await measureStart();
await measureRace();
