/** @import { Bytes } from "./disk.js" */

/** @typedef {{blocks: number, peak: number}} SoundLevel The blocks made so far, and the loudest sample since last asked. */

/** The rate that `crates/sound` is written for. The browser converts it to the device's. */
const SAMPLE_RATE_HZ = 44_100;
/** The buffer when the sound has to be made between frames: 46 ms. */
const FALLBACK_FRAMES = 2048;

/** Plays the synthesiser of `crates/worklet`. */
export class Sound {
  /** @type {AudioContext | undefined} */
  #context;
  /** @type {MessagePort | undefined} */
  #port;
  /** @type {((mail: Bytes) => void) | undefined} */
  #deliver;
  #isStopped = false;

  /** @param {(cause: unknown) => void} onFailure */
  constructor(onFailure) {
    // A browser allows sound only after a press, and may take it away again, as for a telephone call.
    const wake = () => void this.#wake().catch(onFailure);
    for (const press of ["keydown", "mousedown", "pointerup", "touchend", "gamepadconnected"]) {
      addEventListener(press, wake, { capture: true });
    }
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) void this.#context?.suspend();
      else if (this.#context) wake();
    });
  }

  /** @param {Bytes} mail */
  send(mail) {
    if (this.#context?.state === "running") this.#deliver?.(mail);
  }

  stop() {
    this.#isStopped = true;
    void this.#context?.suspend();
  }

  /** @returns {Promise<{state: string} & Partial<SoundLevel>>} */
  async inspect() {
    const state = this.#context?.state ?? "not started";
    const port = this.#port;
    if (!port || state !== "running") return { state };
    /** @type {SoundLevel} */
    const level = await new Promise((resolve) => {
      port.addEventListener("message", ({ data }) => resolve(data), { once: true });
      port.postMessage("level");
    });
    return { state, ...level };
  }

  /** @returns {Promise<void>} */
  async #wake() {
    if (this.#isStopped) return;
    if (this.#context) {
      if (this.#context.state !== "running") await this.#context.resume();
      return;
    }
    const context = new AudioContext({ sampleRate: SAMPLE_RATE_HZ, latencyHint: "balanced" });
    this.#context = context;
    const response = await fetch(new URL("synthesiser_bg.wasm", import.meta.url));
    if (!response.ok) throw new Error(`The host answered ${response.status}.`);
    const module = await response.arrayBuffer();
    // Only a page that came over HTTPS may use the audio thread.
    const node = isSecureContext ? await this.#onAudioThread(context, module) : await this.#onPage(context, module);
    node.connect(context.destination);
  }

  /**
   * @param {AudioContext} context
   * @param {ArrayBuffer} module
   * @returns {Promise<AudioNode>}
   */
  async #onAudioThread(context, module) {
    await context.audioWorklet.addModule(new URL("sound-worklet.js", import.meta.url));
    const options = { numberOfInputs: 0, outputChannelCount: [2], processorOptions: { module } };
    const node = new AudioWorkletNode(context, "hairpin", options);
    this.#port = node.port;
    node.port.start();
    this.#deliver = (mail) => node.port.postMessage(mail, [mail.buffer]);
    return node;
  }

  /**
   * @param {AudioContext} context
   * @param {ArrayBuffer} module
   * @returns {Promise<AudioNode>}
   */
  async #onPage(context, module) {
    const { default: init, Speaker } = await import("./synthesiser.js");
    await init({ module_or_path: module });
    const speaker = Speaker.silent();
    const node = context.createScriptProcessor(FALLBACK_FRAMES, 0, 2);
    node.onaudioprocess = ({ outputBuffer }) => {
      speaker.fill(outputBuffer.getChannelData(0), outputBuffer.getChannelData(1));
    };
    this.#deliver = (mail) => speaker.deliver(mail);
    return node;
  }
}
