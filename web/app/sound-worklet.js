// Runs the synthesiser on the audio thread.

import "./no-text-decoder.js";
import { initSync, Speaker } from "./synthesiser.js";

/** @import { SoundLevel } from "./sound.js" */

class Processor extends AudioWorkletProcessor {
  /** @type {Speaker} */
  #speaker;
  /** @type {SoundLevel} */
  #level = { blocks: 0, peak: 0 };

  /** @param {{processorOptions: {module: ArrayBuffer}}} options */
  constructor({ processorOptions }) {
    super();
    initSync({ module: processorOptions.module });
    this.#speaker = Speaker.silent();
    this.port.onmessage = (/** @type {MessageEvent<Uint8Array | "level">} */ { data }) => {
      if (data === "level") {
        this.port.postMessage(this.#level);
        this.#level.peak = 0;
      } else if (!this.#speaker.deliver(data)) {
        console.error("The synthesiser cannot read the game's mail.");
      }
    };
  }

  /**
   * @param {Float32Array[][]} _inputs
   * @param {Float32Array[][]} outputs
   * @returns {boolean}
   */
  process(_inputs, [[left, right]]) {
    this.#speaker.fill(left, right);
    this.#level.blocks += 1;
    for (const sample of left) this.#level.peak = Math.max(this.#level.peak, Math.abs(sample));
    return true;
  }
}

registerProcessor("hairpin", Processor);
