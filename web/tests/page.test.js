import assert from "node:assert/strict";
import { test } from "node:test";

import { useChromium } from "./support/browser.js";

const newVisitor = useChromium();

async function failureOf(game) {
  await game.waitForScreen("stopped");
  assert.ok(await game.page.isVisible("#reload"));
  return game.page.innerText("#cover");
}

/** Takes away the errors that a test has caused on purpose, of which there must be some. */
function expectErrors(visitor, pattern) {
  assert.match(visitor.errors.splice(0).join("\n"), pattern);
}

test("a link chooses the seed, rule and track, and a bad one opens the menu with a message", async (t) => {
  const visitor = await newVisitor(t);
  const game = await visitor.open("index.html?seed=7&rule=linear&track=quarry&quality=low", "race");
  await game.press("Escape");
  assert.ok(await game.shows("quarry · seed 7"));
  await game.choose("Main menu");
  await game.waitForWords("Linear");

  await game.page.goto(`${visitor.host.url}?track=<b>nowhere`);
  await game.waitForScreen("menu");
  await game.waitForWords("there is no track `<b>nowhere`");
});

test("with no WebGL 2 the page says so", async (t) => {
  const visitor = await newVisitor(t);
  await visitor.context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  assert.match(await failureOf(await visitor.visit()), /needs WebGL 2/);
});

test("a download that fails or is cut short says so", async (t) => {
  const visitor = await newVisitor(t);
  visitor.host.alter = (name, bytes) => (name.endsWith(".bin") ? bytes.subarray(0, 1_000_000) : bytes);
  assert.match(await failureOf(await visitor.visit()), /could not be downloaded/);
  visitor.host.alter = (name, bytes) => (name.endsWith(".bin") ? undefined : bytes);
  assert.match(await failureOf(await visitor.visit()), /could not be downloaded/);
  visitor.host.alter = (name, bytes) => (name.endsWith("disk.js") ? undefined : bytes);
  await (await visitor.visit()).page.waitForSelector("text=could not be downloaded");
  expectErrors(visitor, /404/);
});

test("a panic and a lost graphics context each say so", async (t) => {
  const visitor = await newVisitor(t);
  const panicking = await visitor.open();
  await panicking.page.evaluate("hairpinPage.send({ unknown: 1 })");
  assert.match(await failureOf(panicking), /a fault of its own[^]*panicked/);
  await panicking.page.close();
  expectErrors(visitor, /panicked/);

  const blinded = await visitor.open();
  await blinded.page.$eval("#game", (canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  assert.match(await failureOf(blinded), /taken the graphics away/);
  await blinded.page.close();
  visitor.errors.length = 0;
});

test("it plays offline, and an update never mixes two versions", async (t) => {
  const visitor = await newVisitor(t);
  const game = await visitor.open();
  await game.page.waitForFunction(() => navigator.serviceWorker.controller);
  const session = await visitor.context.newCDPSession(game.page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
  const folders = () =>
    game.page.evaluate(() => {
      const names = performance.getEntriesByType("resource").map((entry) => entry.name.match(/app-\w+/)?.[0]);
      return [...new Set(names.filter(Boolean))];
    });
  const [first] = await folders();

  // The host now has the next version, and nothing of the first.
  const files = new Map();
  for (const path of await game.page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url))) {
    files.set(path.slice(visitor.host.url.length).replace(first, "app-next"), Buffer.from(await (await fetch(path)).arrayBuffer()));
  }
  visitor.host.alter = (name, bytes) => {
    if (name.startsWith("app-")) return files.get(name);
    return bytes?.toString().replaceAll(first, "app-next");
  };
  await game.drop("ring.json", "{}");
  await game.waitForWords("not a Hairpin level");
  await game.page.reload();
  await game.waitForScreen("menu");
  assert.deepEqual(await folders(), ["app-next"]);

  await visitor.host.close();
  await game.page.goto(`${visitor.host.url}?track=meadow`);
  await game.waitForScreen("race");
  assert.equal((await folders()).length, 1);
  await game.press("ArrowUp");
  await game.waitUntil("sound", ({ sound }) => sound.blocks > 0);
});
