import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { useChromium } from "./support/browser.js";

const newVisitor = useChromium();
const PROFILES = readFileSync(new URL("../../crates/career/tests/samples/profiles-v1.json", import.meta.url));

/** The centre line of a circle with a radius of 100 m. */
function circleCsv() {
  const angles = Array.from({ length: 120 }, (_, step) => (2 * Math.PI * step) / 120);
  const rows = angles.map((angle) => `${100 * Math.cos(angle)},${100 * Math.sin(angle)},6,6`);
  return ["x_m,y_m,w_tr_right_m,w_tr_left_m", ...rows].join("\r\n");
}

async function openFilesTab(game) {
  await game.choose("Settings");
  await game.click("Files");
}

async function pick(game, label, file) {
  const chooser = game.page.waitForEvent("filechooser");
  await game.choose(label);
  await (await chooser).setFiles(file);
}

async function download(game, press, t) {
  const [file] = await Promise.all([game.page.waitForEvent("download"), press()]);
  const path = `${await file.path()}-${file.suggestedFilename()}`;
  await file.saveAs(path);
  t.diagnostic(`downloaded ${file.suggestedFilename()}`);
  return path;
}

test("a dropped circuit is kept, raced against rivals, sent as a link and downloaded for the desktop", async (t) => {
  const visitor = await newVisitor(t, { permissions: ["clipboard-read", "clipboard-write"] });
  const game = await visitor.open();
  await game.drop("my ring.csv", circleCsv());
  await game.waitForScreen("import");
  await game.waitForWords("narrowest 12 m");
  await game.press("Escape");
  await game.waitForWords("Tightest radius");
  assert.ok(await game.shows("100 m"));

  const path = await download(game, () => game.click("Download"), t);
  const info = JSON.parse(execFileSync(process.env.HAIRPIN_BINARY, ["track", "info", path, "--json"]));
  assert.ok(Math.abs(info.length_m - 200 * Math.PI) < 1, `${info.length_m}`);
  await game.click("Copy link");
  const link = await game.page.evaluate(() => navigator.clipboard.readText());

  await game.page.reload();
  await game.waitForScreen("menu");
  await game.choose("Circuits");
  await game.choose("My ring");
  await game.waitForWords("narrowest 12 m");
  await game.choose("Race");
  await game.waitForScreen("race");
  await game.page.close();

  const friend = await (await newVisitor(t)).open(link.slice(link.indexOf("?")), "race");
  await friend.waitForWords("of 6");
  await friend.press("Escape");
  assert.ok(await friend.shows("my ring"));
});

test("a bad file says what is wrong with it, and can be deleted", async (t) => {
  const game = await (await newVisitor(t)).open();
  await game.choose("Circuits");
  await pick(game, "Open a file", { name: "bad.json", mimeType: "text/plain", buffer: Buffer.from('{\n"format": ]') });
  assert.match(await game.waitForWords("bad.json"), /line 2|:2/);
  await game.click("Delete");
  await game.click("Really delete");
  await game.waitUntil("the list", (seen) => seen.texts.every((text) => text.words !== "Bad"));
  await game.drop("photo.png", "x");
  await game.waitForWords("photo.png cannot be opened");
});

test("the desktop's profiles come in, and an export takes them to another browser", async (t) => {
  const game = await (await newVisitor(t)).open();
  await game.drop("profiles.json", PROFILES);
  await game.waitForWords("Imported players");
  await openFilesTab(game);
  const path = await download(game, () => game.choose("Export everything"), t);
  const unzip = "import sys, zipfile; sys.stdout.buffer.write(zipfile.ZipFile(sys.argv[1]).read('profiles.json'))";
  const exported = JSON.parse(execFileSync("python3", ["-c", unzip, path]));
  const scores = (profiles) => profiles.profiles.map(({ name, sprints }) => [name, sprints.map(({ score }) => score)]);
  assert.deepEqual(scores(exported), scores(JSON.parse(PROFILES)));
  const archive = readFileSync(path);
  await game.page.close();

  const other = await (await newVisitor(t)).open();
  await openFilesTab(other);
  await pick(other, "Import", { name: "hairpin-data.zip", mimeType: "application/zip", buffer: archive });
  await other.waitForWords("Imported");
  assert.deepEqual(scores(await other.stored("profiles.json")), scores(exported));
});

for (const areTabsTold of [true, false]) {
  test(`two tabs keep each other's records, ${areTabsTold ? "when" : "even if not"} told of them`, async (t) => {
    const visitor = await newVisitor(t, { viewport: { width: 480, height: 270 } });
    if (!areTabsTold) await visitor.context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    const tabs = [await visitor.open("?seed=1&quality=low"), await visitor.open("?seed=2&quality=low")];
    for (const tab of tabs) await tab.setEndlessRecord(1);
    const seeds = async () => (await tabs[0].stored("profiles.json")).profiles[0].endless.map(({ seed }) => seed);
    for (let frames = 0; frames < 100 && (await seeds()).length < 2; frames += 1) await tabs[1].inspect();
    assert.deepEqual((await seeds()).sort(), [1, 2]);
  });
}

test("with storage forbidden there is a message, and the game goes on", async (t) => {
  const visitor = await newVisitor(t);
  await visitor.context.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("", "SecurityError");
    };
  });
  const game = await visitor.open();
  await game.waitForWords("does not let Hairpin save");
  await game.drop("ring.csv", circleCsv());
  await game.waitForWords("narrowest 12 m");
  await game.press("Enter");
  await game.waitForScreen("race");
});

test("full storage gets a message, and what waited is saved once there is room", async (t) => {
  const visitor = await newVisitor(t, { serviceWorkers: "block" });
  const game = await visitor.visit();
  const session = await visitor.context.newCDPSession(game.page);
  const origin = new URL(visitor.host.url).origin;
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await game.waitForScreen("menu");
  await game.drop("profiles.json", PROFILES);
  await game.waitForWords("no more room");
  assert.equal(await game.stored("profiles.json"), null);

  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await game.drop("ring.csv", circleCsv());
  await game.waitForWords("narrowest 12 m");
  assert.equal((await game.stored("profiles.json")).profiles.length, JSON.parse(PROFILES).profiles.length);
});
