import assert from "node:assert/strict";
import { test } from "node:test";

import { useChromium } from "./support/browser.js";

const newVisitor = useChromium();

test("three test drives give a personal track, made in a worker and raced against the twin", async (t) => {
  const game = await (await newVisitor(t)).open("?quality=low");
  let workers = 0;
  game.page.on("worker", () => (workers += 1));
  await game.choose("Settings");
  await game.choose("Automatic throttle");
  await game.press("Escape");
  await game.choose("Make me a track");
  for (const number of [1, 2, 3]) {
    await game.choose(`Test track ${number} of 3`);
    await game.waitForScreen("race");
    await game.setClockSpeed(12);
    await game.waitForScreen("results");
    await game.setClockSpeed(1);
    await game.choose("Continue");
    await game.waitUntil("the next step", (seen) => /personal|making|made/.test(seen.title));
  }
  await game.waitForScreen("made");
  assert.equal(workers, 2);
  assert.ok((await game.stored("profiles.json")).profiles[0].twin.grip_share > 0);
  await game.choose("Race myself");
  await game.waitForScreen("race");
  await game.waitForWords("of 2");
});

test("a search in the workshop shows its progress, stops, keeps its checkpoint and resumes", async (t) => {
  const game = await (await newVisitor(t)).open();
  const evaluations = ({ texts }) => Number(texts[texts.findIndex(({ words }) => words === "Evaluations") + 1].words);
  await game.choose("Workshop");
  await game.click("Start");
  await game.waitUntil("the first round", (seen) => evaluations(seen) > 0);
  await game.click("Stop");
  await game.waitForWords("Resume");
  const stopped = evaluations(await game.inspect());
  await game.click("Resume");
  const resumed = await game.waitUntil("the next round", (seen) => evaluations(seen) !== stopped);
  assert.ok(evaluations(resumed) > stopped);

  await game.click("Design");
  const [file] = await Promise.all([game.page.waitForEvent("download"), game.click("TORCS")]);
  assert.match(file.suggestedFilename(), /\.xml$/);
});
