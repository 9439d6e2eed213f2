/**
 * Fetches and compiles a gzipped module. It is unpacked here, so that the host need not compress it or know its type.
 * @param {URL} address
 * @param {number} sizeBytes
 * @param {(share: number) => void} showProgress
 * @returns {Promise<WebAssembly.Module>}
 */
export async function downloadModule(address, sizeBytes, showProgress) {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`The host answered ${response.status}.`);
  let receivedBytes = 0;
  /** @type {TransformStream<Uint8Array<ArrayBuffer>, BufferSource>} */
  const counter = new TransformStream({
    transform(chunk, controller) {
      receivedBytes += chunk.length;
      showProgress(receivedBytes / sizeBytes);
      controller.enqueue(chunk);
    },
  });
  const unpacked = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}
