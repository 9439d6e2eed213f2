// Keeps one whole version of the site, for playing offline.
//
// All but the page itself is in a folder that is named after its content. So whichever page is loaded, it can only
// reach files of its own version. `scripts/web` fills in the two constants.

/** @type {string} */
const APP_FOLDER = "app/";
/** @type {string[]} */
const FILES = [];

/** A network that is slower than this to give the page is treated as absent. */
const PATIENCE_MS = 3000;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Two copies of the site may share an origin, and with it the caches.
const CACHE_PREFIX = `hairpin ${SCOPE} `;
const CACHE = CACHE_PREFIX + APP_FOLDER;
const PAGE = `${SCOPE}index.html`;

worker.addEventListener("install", (event) => event.waitUntil(keepThisVersion()));
// This waits until no tab runs an older version, which may still need its files.
worker.addEventListener("activate", (event) => event.waitUntil(forgetOtherVersions()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0];
  if (request.mode === "navigate" && (address === SCOPE || address === PAGE)) {
    event.respondWith(newestPage(request));
  } else if (request.method === "GET" && request.url.startsWith(SCOPE)) {
    event.respondWith(keptOrFetched(request));
  }
});

/** @returns {Promise<void>} */
async function keepThisVersion() {
  const response = await fetch(PAGE, { cache: "no-cache" });
  const page = await response.text();
  if (!page.includes(APP_FOLDER)) {
    throw new Error("The site is between two versions.");
  }
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  // A new response, since a browser will not show a page that was kept with a redirect.
  await cache.put(PAGE, new Response(page, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
}

/** @returns {Promise<void>} */
async function forgetOtherVersions() {
  const names = await caches.keys();
  // They are in order of age, and a later one belongs to a version that is being installed.
  const older = names.slice(0, Math.max(0, names.indexOf(CACHE))).filter((name) => name.startsWith(CACHE_PREFIX));
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function newestPage(request) {
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  // The browser's own cache could give an old page, whose folder the host no longer has.
  const fetched = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (!kept) return fetched;
  /** @type {Promise<Response>} */
  const timeUp = new Promise((resolve) => setTimeout(() => resolve(kept), PATIENCE_MS));
  const usable = fetched.then((response) => (response.status < 400 ? response : kept)).catch(() => kept);
  return Promise.race([usable, timeUp]);
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function keptOrFetched(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}
