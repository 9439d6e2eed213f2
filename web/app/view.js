// The canvas, the screen that it is on, and whether the player can see it.

import { element } from "./element.js";

/**
 * Finds out whether WebGL 2 works, on a canvas of its own.
 * @returns {{isSoftware: boolean} | undefined}
 */
export function probeGraphics() {
  const context = document.createElement("canvas").getContext("webgl2");
  if (!context) return undefined;
  // Chromium and Safari hide the name behind an extension, which Firefox warns against.
  const named = String(context.getParameter(context.RENDERER));
  const unmasking = named.startsWith("WebKit") && context.getExtension("WEBGL_debug_renderer_info");
  const renderer = unmasking ? String(context.getParameter(unmasking.UNMASKED_RENDERER_WEBGL)) : named;
  return { isSoftware: /swiftshader|llvmpipe|softpipe|basic render|software/i.test(renderer) };
}

/**
 * Chromium's imitation of a phone gives an element's size in device pixels wrongly, and every touch would then miss.
 * With that size taken away, the engine works it out for itself, as it does in Safari.
 * @returns {Promise<void>}
 */
export async function distrustWrongPixels() {
  /** @type {ResizeObserverEntry} */
  const entry = await new Promise((resolve) => {
    const observer = new ResizeObserver(([first]) => {
      observer.disconnect();
      resolve(first);
    });
    observer.observe(element("game", HTMLCanvasElement));
  });
  const widthPx = entry.devicePixelContentBoxSize?.[0].inlineSize;
  if (Math.abs(widthPx - entry.contentRect.width * devicePixelRatio) > 2) {
    Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");
  }
}

export class View {
  #canvas = element("game", HTMLCanvasElement);
  #turn = element("turn", HTMLElement);
  /** @type {Promise<WakeLockSentinel | undefined> | undefined} */
  #wakeLock;

  /**
   * @param {() => void} onHidden Called when the player loses sight of the game, or the browser takes their Esc.
   * @param {() => void} onContextLost
   */
  constructor(onHidden, onContextLost) {
    this.#canvas.addEventListener("webglcontextlost", onContextLost);
    document.addEventListener("visibilitychange", () => document.hidden && onHidden());
    document.addEventListener("fullscreenchange", () => !this.isFullScreen() && onHidden());
    new ResizeObserver(() => this.#turn.clientHeight > 0 && onHidden()).observe(this.#turn);
    const turnForMe = element("turn-for-me", HTMLButtonElement);
    turnForMe.hidden = !document.fullscreenEnabled;
    turnForMe.onclick = () => void this.setFullScreen(true).catch(() => (turnForMe.hidden = true));
    addEventListener("focus", () => this.takeKeys());
    for (const dialog of document.querySelectorAll("dialog")) dialog.onclose = () => this.takeKeys();
  }

  /** Gives the canvas the keyboard, unless the player is using something else on the page. */
  takeKeys() {
    if (document.activeElement === document.body) this.#canvas.focus({ preventScroll: true });
  }

  /** @returns {boolean} */
  isFullScreen() {
    return Boolean(document.fullscreenElement);
  }

  /**
   * @param {boolean} isOn
   * @returns {Promise<void>}
   */
  async setFullScreen(isOn) {
    if (!isOn) return document.exitFullscreen();
    await document.documentElement.requestFullscreen({ navigationUI: "hide" });
    // Only phones can be turned, and the others refuse.
    await screen.orientation.lock?.("landscape").catch(() => {});
  }

  /** @returns {number} The page's height in the screen's own pixels. */
  screenLines() {
    return Math.round(innerHeight * devicePixelRatio);
  }

  /** @param {number} share Of the screen's pixels along each side. */
  setResolution(share) {
    this.#canvas.style.setProperty("--share", String(share));
  }

  /** @param {boolean} isWanted */
  keepScreenOn(isWanted) {
    if (isWanted) {
      // If the browser refuses, the screen just dims as it usually does.
      this.#wakeLock ??= navigator.wakeLock?.request().catch(() => undefined);
    } else if (this.#wakeLock) {
      void this.#wakeLock.then((lock) => lock?.release());
      this.#wakeLock = undefined;
    }
  }
}
