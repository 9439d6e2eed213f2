// The bindings make a TextDecoder as they load, and the audio thread has none. Only their error messages would use it.

if (!("TextDecoder" in globalThis)) {
  class AsciiDecoder {
    /**
     * @param {Uint8Array} [bytes]
     * @returns {string}
     */
    decode(bytes) {
      return String.fromCharCode(...(bytes ?? []));
    }
  }
  Object.assign(globalThis, { TextDecoder: AsciiDecoder });
}

export {};
