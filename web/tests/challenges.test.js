import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { useChromium } from "./support/browser.js";

const newVisitor = useChromium();

function hairpin(...words) {
  return execFileSync(process.env.HAIRPIN_BINARY, words, { encoding: "utf8" }).trim();
}

/** The desktop's recording of one lap by a simulated driver, and the lap's time. */
function recordLap(t, track, driver) {
  const folder = mkdtempSync(join(tmpdir(), "hairpin-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "lap.jsonl");
  const race = hairpin("race", track, "--driver", driver, "--laps", "1", "--seed", "1", "--record", path, "--json");
  return { path, lap_s: JSON.parse(race).cars[0].best_lap_s };
}

test("a challenge made on the desktop is raced to the end from its link", async (t) => {
  const { path, lap_s } = recordLap(t, "meadow", "casual");
  const code = hairpin("replay", path, "--ghost-code");

  const game = await (await newVisitor(t)).open(`?driver=expert&laps=1&seed=1#ghost=${code}`, "race");
  await game.waitForWords("sim. casual");
  await game.setClockSpeed(10);
  await game.waitUntil("the finish", (seen) => seen.is_over);
  await game.setClockSpeed(1);
  const [, gap_s] = (await game.waitForWords("You beat")).match(/by ([\d.]+) s/i);
  assert.ok(Math.abs(lap_s - recordLap(t, "meadow", "expert").lap_s - gap_s) < 0.02, gap_s);
});

test("a code is pasted into the page, and a cut one is refused", async (t) => {
  const sample = new URL("../../crates/headless/tests/samples/challenge-v1.ghost", import.meta.url);
  const code = readFileSync(sample, "utf8").trim();
  const game = await (await newVisitor(t)).open(`?#ghost=${code.slice(0, 300)}`);
  await game.waitForWords("damaged");

  await game.choose("Open a challenge");
  await game.page.getByLabel("Paste your friend's link or code").fill(`Beat this! ${code}`);
  await game.page.getByRole("button", { name: "Race" }).click();
  await game.waitForScreen("race");
  await game.page.keyboard.down("ArrowUp");
  await game.waitUntil("speed", (seen) => seen.speed_mps > 5);
  assert.ok(await game.shows("sim. expert"));
});

test("the daily road is the desktop's to a centimetre, with the same medals", async (t) => {
  const day = "2026-12-24";
  const lines = readFileSync(recordLap(t, `daily-${day}`, "expert").path, "utf8").trim().split("\n").map(JSON.parse);
  const steps = lines.filter((line) => line.step).map((line) => line.step);

  const visitor = await newVisitor(t);
  const game = await visitor.open(`?daily=${day}&driver=expert&seed=1`, "race");
  await game.setClockSpeed(10);
  // A car that is in the same place, and as far from the centre line, is on the same road.
  const gaps_m = [];
  await game.waitUntil("the finish", (seen) => {
    const step = steps[Math.round(seen.race_time_s * 120) - 1];
    if (step && !seen.is_over) {
      const apart_m = Math.hypot(...step.position_m.map((place_m, axis) => place_m - seen.position_m[axis]));
      gaps_m.push(apart_m + Math.abs(step.lateral_m - seen.lateral_m));
    }
    return seen.is_over;
  });
  t.diagnostic(`the roads are at most ${Math.max(...gaps_m)} m apart, in ${gaps_m.length} places`);
  assert.ok(gaps_m.length > 20 && Math.max(...gaps_m) < 0.01);
  await game.page.close();

  const { bronze } = JSON.parse(hairpin("track", "info", `daily-${day}`, "--json")).medals_s;
  const played = await visitor.open(`?daily=${day}`, "race");
  assert.ok(await played.waitForWords(`${Math.floor(bronze / 60)}:${(bronze % 60).toFixed(2).padStart(5, "0")}`));
});

test("a desktop's recording is watched, and a picture of it is downloaded", async (t) => {
  const game = await (await newVisitor(t, { draws: true, viewport: { width: 480, height: 270 } })).open("?quality=low");
  await game.drop("lap.jsonl", readFileSync(new URL("../../crates/race/tests/samples/recording-v3.jsonl", import.meta.url)));
  await game.waitForWords("Trackside");
  const [file] = await Promise.all([game.page.waitForEvent("download"), game.press("KeyP")]);
  const png = readFileSync(await file.path());
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", 480, 270]);
  assert.ok(png.length > 20_000, `${png.length}`);
});
