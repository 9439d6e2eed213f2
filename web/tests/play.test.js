import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { PHONE, useChromium } from "./support/browser.js";
import { Game } from "./support/game.js";

const newVisitor = useChromium();

test("keys race from the menu to a record, with sound, and a reload keeps the record", async (t) => {
  const game = await (await newVisitor(t)).open("index.html?seed=7");
  assert.equal(await game.shows("Quit"), false);
  assert.equal((await game.inspect()).sound.state, "not started");
  await game.press("ArrowDown");
  await game.waitUntil("sound", ({ sound }) => sound.state === "running" && sound.peak > 0.001);

  await game.setEndlessRecord(2);
  await game.waitForWords("new record");
  const [record] = (await game.stored("profiles.json")).profiles[0].endless;
  assert.equal(record.seed, 7);

  await game.page.reload();
  await game.waitForScreen("menu");
  await game.focus("Endless");
  assert.ok(await game.shows("Endless records"));
  assert.ok(await game.shows(record.score.toLocaleString("en")));
});

test("over plain HTTP the sound is made on the page", async (t) => {
  const visitor = await newVisitor(t);
  await visitor.context.addInitScript(() => {
    Object.defineProperty(globalThis, "isSecureContext", { value: false });
    const create = AudioContext.prototype.createScriptProcessor;
    AudioContext.prototype.createScriptProcessor = function (...sizes) {
      const node = create.apply(this, sizes);
      const isHeard = (event) => event.outputBuffer.getChannelData(1).some((sample) => Math.abs(sample) > 0.001);
      queueMicrotask(() => node.addEventListener("audioprocess", (event) => (globalThis.wasHeard ||= isHeard(event))));
      return node;
    };
  });
  const game = await visitor.open();
  await game.press("ArrowDown");
  assert.ok(await game.page.waitForFunction(() => globalThis.wasHeard));
});

test("each quality draws the world, in every pixel of a dense screen", async (t) => {
  const visitor = await newVisitor(t, { draws: true, viewport: { width: 200, height: 120 }, deviceScaleFactor: 2 });
  for (const quality of ["low", "high"]) {
    const game = await visitor.open(`?seed=7&quality=${quality}`);
    assert.deepEqual(await game.page.$eval("#game", (canvas) => [canvas.width, canvas.height]), [400, 240]);
    await game.page.waitForTimeout(1000);
    const png = await game.page.screenshot({ clip: { x: 110, y: 0, width: 90, height: 90 } });
    const colours = await game.page.evaluate(async (bytes) => {
      const context = new OffscreenCanvas(180, 180).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return new Set(new Uint32Array(context.getImageData(0, 0, 180, 180).data.buffer)).size;
    }, [...png]);
    assert.ok(colours > 300, `${quality} has ${colours} colours`);
    await game.page.close();
  }
});

test("a hidden tab pauses the race where it was, and silences it", async (t) => {
  const game = await (await newVisitor(t)).open("?mode=cruise", "race");
  await game.page.keyboard.down("ArrowUp");
  await game.waitUntil("speed and sound", (seen) => seen.speed_mps > 5 && seen.sound.state === "running");
  const [before, after] = await game.page.evaluate(async () => {
    const seen = await globalThis.hairpin.inspect();
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
    return [seen, await globalThis.hairpin.inspect()];
  });
  await game.waitForScreen("paused");
  assert.ok(after.time_s - before.time_s < 0.3);
  assert.equal((await game.waitUntil("silence", ({ sound }) => sound.state === "suspended")).time_s, after.time_s);
});

test("in a frame, driving keys drive and do not scroll the page round it", async (t) => {
  const visitor = await newVisitor(t);
  const outer = `<link rel="icon" href="data:,"><iframe src="./?mode=cruise" width="700" height="400"></iframe>
    <div style="height: 5000px"></div>`;
  visitor.host.alter = (name, bytes) => (name === "outer.html" ? outer : bytes);
  const { page } = await visitor.visit("outer.html");
  const game = new Game(page, page.frames()[1]);
  await game.waitForScreen("race");
  await page.mouse.click(350, 200);
  await page.keyboard.down("ArrowUp");
  await game.waitUntil("speed", (seen) => seen.speed_mps > 5);
  for (const key of ["ArrowDown", "Space", "PageDown"]) await game.press(key);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("fingers work the menus, steer and pedal at once, and pause", async (t) => {
  const visitor = await newVisitor(t, PHONE);
  const game = await visitor.open("?seed=7&rule=control");
  const rows = [await game.placeOf("Sprint"), await game.placeOf("Endless")];
  assert.ok(rows[1].y - rows[0].y > 40);
  await game.tap("Settings");
  await game.waitForScreen("settings");
  await game.tap("←");
  await game.waitForScreen("menu");
  await game.page.reload();
  await game.waitForScreen("menu");
  await game.tap("Cruise");
  await game.waitForScreen("race");

  const throttle = { ...(await game.placeOf("Throttle")), id: 1 };
  const strip = await game.placeOf("Slide to steer");
  await game.touch("touchStart", [throttle]);
  const straight = await game.waitUntil("speed", (seen) => seen.speed_mps > 8);
  await game.touch("touchStart", [throttle, { x: strip.x - 70, y: strip.y, id: 2 }]);
  await game.waitUntil("a turn to the left", (seen) => seen.lateral_m > straight.lateral_m + 1);
  await game.touch("touchEnd", []);
  await game.tap("Reset");
  await game.tap("Auto: off");
  await game.waitUntil("the automatic throttle", (seen) => seen.speed_mps > 16);
  assert.equal((await game.stored("settings.json")).auto_throttle, true);
  await game.tap("Pause");
  await game.waitForScreen("paused");
  await game.tap("Resume");
  await game.waitForScreen("race");

  await game.page.setViewportSize({ width: 390, height: 844 });
  await game.waitForScreen("paused");
  assert.ok(await game.page.isVisible("text=Turn your phone"));
});

test("a pad works the menu and drives", async (t) => {
  const visitor = await newVisitor(t);
  await visitor.context.addInitScript(() => {
    const buttons = Array.from({ length: 17 }, () => ({ pressed: false, touched: false, value: 0 }));
    const fields = { id: "Mock pad", index: 0, connected: true, mapping: "standard", axes: [0, 0, 0, 0], buttons };
    navigator.getGamepads = () => [fields];
    globalThis.setButton = (index, value) => Object.assign(buttons[index], { pressed: value > 0.5, value });
  });
  const game = await visitor.open();
  const [south, rightTrigger] = [0, 7];
  await game.page.evaluate(`setButton(${south}, 1)`);
  await game.waitForScreen("race");
  await game.page.evaluate(`setButton(${south}, 0), setButton(${rightTrigger}, 1)`);
  await game.waitUntil("speed", (seen) => seen.speed_mps > 8);
});

test("a seed gives the desktop's road under control, and the expert the desktop's time", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "hairpin-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const recording = join(folder, "run.jsonl");
  const flags = ["--seed", "7", "--rule", "control", "--driver", "expert", "--segments", "50", "--record", recording];
  execFileSync(process.env.HAIRPIN_BINARY, ["simulate", ...flags]);
  const lines = readFileSync(recording, "utf8").trim().split("\n").map(JSON.parse);
  const segments = lines.filter((line) => line.segment).map((line) => line.segment.outcome);
  const steps = lines.filter((line) => line.step).map((line) => line.step);

  const game = await (await newVisitor(t)).open("?mode=sprint&seed=7&rule=control&driver=expert", "race");
  await game.setClockSpeed(10);
  const spans = new Map();
  const gaps_m = [];
  const end = await game.waitUntil("the finish", (seen) => {
    for (const span of seen.road) spans.set(span.index, span);
    const step = steps[Math.round(seen.time_s * 120) - 1];
    if (step && !seen.is_over) gaps_m.push(Math.hypot(...step.position_m.map((place_m, axis) => place_m - seen.position_m[axis])));
    return seen.is_over;
  });
  assert.equal(segments.length, 50);
  for (const { index, segment } of segments) {
    for (const [name, value] of Object.entries(segment)) {
      const found = spans.get(index).segment[name];
      assert.ok(found === value || Math.abs(found - value) < 1e-6, `${name} of segment ${index}: ${found}, not ${value}`);
    }
  }
  const desktopTime_s = steps.at(-1).time_s;
  t.diagnostic(`the expert takes ${end.time_s} s, and ${desktopTime_s} s on the desktop`);
  t.diagnostic(`its car is at most ${Math.max(...gaps_m)} m from the desktop's, in ${gaps_m.length} frames`);
  assert.ok(Math.abs(end.time_s / desktopTime_s - 1) < 0.005);
});
