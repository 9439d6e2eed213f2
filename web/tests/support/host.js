import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @import { AddressInfo } from "node:net" */

const SUB_PATH = "/games/my hairpin/";
/** All that a careless host can be trusted to know. It compresses nothing, and has no type for WebAssembly. */
const TYPES = new Map([
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
]);

/**
 * @typedef {object} Host
 * @property {string} url The site's address.
 * @property {(name: string, bytes: Buffer | undefined) => Buffer | string | undefined} alter
 *   Gives what is served in place of a file, or nothing for a 404.
 * @property {() => Promise<void>} close
 */

/**
 * Serves the site that `HAIRPIN_SITE` names, from a sub-path on loopback.
 * @returns {Promise<Host>}
 */
export async function serveSite() {
  const site = process.env.HAIRPIN_SITE;
  if (!site) throw new Error("HAIRPIN_SITE must name a built site; scripts/test-web sets it.");
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname);
    const name = path.slice(SUB_PATH.length) || "index.html";
    const isInSite = path.startsWith(SUB_PATH) && !name.includes("..");
    const body = isInSite ? host.alter(name, await readFile(join(site, name)).catch(() => undefined)) : undefined;
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES.get(extname(name)) ?? "application/octet-stream" });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {AddressInfo} */ (server.address());
  /** @type {Host} */
  const host = {
    url: `http://127.0.0.1:${port}${encodeURI(SUB_PATH)}`,
    alter: (_, bytes) => bytes,
    close: async () => {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  return host;
}
