// Consent, and the check of the keyboard and the frame rate. Nothing is sent before both.

import { addGame, byId, tell, wait } from "./page.js";
import { goTo, send } from "./send.js";

/** The game needs this long to find the resolution that the machine manages. */
const SETTLING_MS = 2500;
const MEASURING_MS = 2500;

export function runArrival() {
  byId("decline").onclick = () => showOnly("declined");
  byId("agree").onclick = async () => {
    const framesPerS = document.getElementById("check") ? await check() : null;
    if (framesPerS === undefined) return;
    const { token } = byId("consent").dataset;
    const { next, error } = await send({ token, browser: describeBrowser(framesPerS) });
    if (next) await goTo(next);
    if (error === byId("too-slow").dataset.words) showOnly("too-slow");
  };
}

/** @param {string} id */
function showOnly(id) {
  for (const section of document.querySelectorAll("section")) section.hidden = section.id !== id;
  document.querySelector("iframe")?.remove();
  tell("");
  byId(id).focus();
}

/** @returns {Promise<number | undefined>} The frame rate, or nothing if the participant has no keyboard. */
function check() {
  showOnly("check");
  return new Promise((resolve) => {
    byId("no-keyboard").onclick = () => {
      showOnly("needs-keyboard");
      resolve(undefined);
    };
    void Promise.all([measureFrameRate(), waitForKeys()]).then(([framesPerS]) => resolve(framesPerS));
  });
}

/** @returns {Promise<void>} */
function waitForKeys() {
  const caps = [...byId("keys").querySelectorAll("kbd")];
  return new Promise((resolve) => {
    addEventListener("keydown", (event) => {
      const cap = caps.find((cap) => cap.dataset.key === event.code);
      if (!cap || byId("check").hidden) return;
      event.preventDefault();
      cap.classList.add("done");
      if (caps.every((cap) => cap.classList.contains("done"))) resolve();
    });
  });
}

/** @returns {Promise<number>} Of the real game, at the size of a drive. It is 0 if the game cannot run. */
async function measureFrameRate() {
  const frame = addGame(document.body, { takeOrder: () => undefined });
  frame.className = "behind";
  frame.inert = true;
  const title = () => frame.contentDocument?.title ?? "";
  while (!/countdown|race|stopped/.test(title())) await wait(100);
  if (title().includes("stopped")) {
    const cause = frame.contentDocument?.getElementById("status")?.textContent ?? "";
    // A download that failed says nothing of the machine, and is tried again.
    if (!cause.includes("download")) return 0;
    tell(document.body.dataset.sending ?? "");
    frame.remove();
    await wait(3000);
    return measureFrameRate();
  }
  tell("");
  await wait(SETTLING_MS);
  const framesPerS = await countFrames();
  frame.remove();
  byId("measuring").setAttribute("value", "1");
  return framesPerS;
}

/** @returns {Promise<number>} Frames a second, over a time in which the tab was not hidden. */
async function countFrames() {
  const nextFrame = () => new Promise(requestAnimationFrame);
  let wasHidden = false;
  document.addEventListener("visibilitychange", () => (wasHidden = true), { once: true });
  await nextFrame();
  const startMs = performance.now();
  let frames = 0;
  for (; performance.now() - startMs < MEASURING_MS; frames += 1) await nextFrame();
  return wasHidden ? countFrames() : Math.round((10_000 * frames) / (performance.now() - startMs)) / 10;
}

/**
 * @param {number | null} framesPerS
 * @returns {object} Only families, since versions could help to tell who someone is.
 */
function describeBrowser(framesPerS) {
  /** @type {(patterns: Record<string, RegExp>) => string} */
  const family = (patterns) => Object.keys(patterns).find((name) => patterns[name].test(navigator.userAgent)) ?? "other";
  return {
    name: family({ Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ }),
    system: family({ Android: /Android/, iOS: /iPhone|iPad/, ChromeOS: /CrOS/, Windows: /Windows/, macOS: /Mac/, Linux: /Linux/ }),
    window_px: [innerWidth, innerHeight],
    is_touch_first: matchMedia("(pointer: coarse)").matches,
    frames_per_s: framesPerS,
  };
}
