import assert from "node:assert/strict";
import { test } from "node:test";

import { useChromium } from "./support/browser.js";
import { Game, PATIENCE_MS } from "./support/game.js";
import { ServedStudy } from "./support/study.js";

const newVisitor = useChromium();
const STORY = '</textarea><b>面白い, "مرحبا" 😀\n=1+1';

function protocol(online) {
  return `version = 1
title = "Short"
consent = "May we?"
instructions = "Drive."
thanks = "The roads differed."
race = { segments = 3 }
conditions = [{ name = "sugar", rule = "linear" }, { name = "placebo", circuit = "test-curves", laps = 1 }]
scales = [{ id = "joy", items = ["fun", "again"] }]
questions = [
  { id = "story", text = "Story?", kind = "text", when = "before" },
  { id = "calm", text = "Calm?", kind = "slider", min = 0, max = 10, when = "before" },
  { id = "fun", text = "Fun?", kind = "likert", points = 5, when = "after-each" },
  { id = "again", text = "Again?", kind = "likert", points = 5, when = "after-each" },
  { id = "best", text = "Best?", kind = "preference", when = "end" },
]
[online]
completion_code = "C0DE"
${online}`;
}

async function serveTo(t, online) {
  const study = new ServedStudy(protocol(online));
  t.after(() => study.remove());
  await study.start();
  const visitor = await newVisitor(t);
  visitor.host.url = study.links.url;
  visitor.context.setDefaultTimeout(PATIENCE_MS);
  return { study, visitor };
}

async function agreeAndCheck(page) {
  await page.click("text=I agree");
  for (const key of ["Left", "Up", "Down", "Right"]) await page.keyboard.press(`Arrow${key}`);
}

/** Waits until a page's script has run too. */
async function waitForPage(page, title) {
  await page.waitForFunction((title) => document.title === title && document.readyState === "complete", title);
}

async function startDrive(page) {
  await page.getByRole("button", { name: "Start" }).press("Enter");
  const game = new Game(page, await (await page.waitForSelector("iframe")).contentFrame());
  await game.frame.waitForURL(/game/);
  await game.waitForScreen("race");
  await page.keyboard.down("ArrowUp");
  return game;
}

async function rate(page, points) {
  for (const [name, point] of Object.entries(points)) {
    await page.getByRole("group", { name }).getByRole("radio", { name: String(point) }).press("Space");
  }
}

test("a participant comes through reloads, a lost connection and a killed server, and each answer is stored once", async (t) => {
  const { study, visitor } = await serveTo(t, 'min_frames_per_s = 1\ncompletion_url = "https://recruiter.example/done"');
  let { page } = await visitor.visit("?PROLIFIC_PID=abc");
  assert.equal(study.records().size, 0);
  await agreeAndCheck(page);
  await waitForPage(page, "Page 1 / 8");
  await page.getByRole("textbox", { name: "Story?" }).pressSequentially(STORY);
  await page.reload();
  assert.equal(await page.inputValue("textarea"), STORY);

  await visitor.context.setOffline(true);
  await page.click("text=Next");
  await page.waitForSelector("text=Waiting for the connection");
  await visitor.context.setOffline(false);
  await waitForPage(page, "Page 2 / 8");
  await page.click("text=Back");
  await waitForPage(page, "Page 1 / 8");
  assert.equal(await page.inputValue("textarea"), STORY);
  await page.click("text=Next");
  await waitForPage(page, "Page 2 / 8");
  await page.click("text=Next");
  assert.equal(await page.$eval("input", (line) => line.validity.valid), false);
  await page.getByRole("slider", { name: "Calm?" }).press("End");
  await page.click("text=Next");
  await waitForPage(page, "Page 3 / 8");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await waitForPage(page, "Page 4 / 8");

  let game = await startDrive(page);
  await game.waitUntil("speed", (seen) => seen.speed_mps > 5);
  await page.keyboard.up("ArrowUp");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Go on" }).click();
  await game.waitForScreen("race");
  await page.close();
  ({ page } = await visitor.visit("?PROLIFIC_PID=abc"));
  await waitForPage(page, "Page 4 / 8");
  game = await startDrive(page);
  await study.kill();
  await game.setClockSpeed(12);
  await game.waitForScreen("study");
  await page.waitForSelector("text=Waiting for the connection");
  await study.start();
  await waitForPage(page, "Page 5 / 8");
  await page.keyboard.up("ArrowUp");
  await rate(page, { "Fun?": 4, "Again?": 2 });
  await study.kill();
  await page.click("text=Next");
  await page.waitForSelector("text=Waiting for the connection");
  await study.start();
  await waitForPage(page, "Page 6 / 8");

  await (await startDrive(page)).setClockSpeed(12);
  await waitForPage(page, "Page 7 / 8");
  await page.keyboard.up("ArrowUp");
  await rate(page, { "Fun?": 1, "Again?": 5 });
  await page.click("text=Next");
  await waitForPage(page, "Page 8 / 8");
  assert.doesNotMatch(await page.content(), /sugar|placebo|test-curves/);
  await page.getByRole("radio", { name: "Track 2" }).check();
  await page.click("text=Next");
  await page.waitForSelector("text=C0DE");
  assert.ok(await page.isVisible("text=The roads differed."));
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage)), []);
  const onward = await page.request.get(await page.$eval("#complete", (link) => link.href), { maxRedirects: 0 });
  assert.equal(onward.headers().location, "https://recruiter.example/done");

  study.run("report");
  const [lines] = study.records().values();
  const [first, second] = lines[0].slots.map((slot) => slot.condition);
  const answers = study.table("answers.csv").map((row) => [row.question, row.condition, row.value]);
  assert.equal(lines.find((line) => line.answer).answer.value, STORY);
  // The table keeps a spreadsheet from taking the text for a formula.
  const guardedStory = `'${STORY.replace("=", "'=")}`;
  const expected = [
    ["story", "", guardedStory], ["calm", "", "10"], ["fun", first, "4"], ["again", first, "2"],
    ["fun", second, "1"], ["again", second, "5"], ["best", "", second],
  ];
  assert.deepEqual(answers, expected);
  assert.equal(lines.filter((line) => line.answer).length, expected.length);
  const finishes = lines.filter((line) => line.finished).map((line) => line.finished);
  assert.equal(finishes.length, 2);
  assert.ok(finishes.every((finish) => finish.rig.frames_per_s > 0 && finish.input_s > 0 && finish.hidden_s === 0));
  assert.equal(study.table("participants.csv")[0].status, "completed");
  assert.equal(study.table("browsers.csv")[0].browser, "Chrome");

  await page.click("text=Withdraw");
  await page.getByRole("button", { name: "Withdraw" }).click();
  await page.waitForSelector("text=Your data has been erased.");
  assert.deepEqual([...study.records().values()].map((record) => record.length), [1]);
  visitor.errors = visitor.errors.filter((error) => !/ERR_INTERNET_DISCONNECTED|ERR_CONNECTION_REFUSED/.test(error));
});

test("a machine that is too slow is turned away before any order is assigned", async (t) => {
  const { study, visitor } = await serveTo(t, 'min_frames_per_s = 240\nscreen_out_code = "SL0W"');
  const { page } = await visitor.visit("?PROLIFIC_PID=abc");
  await agreeAndCheck(page);
  await page.waitForSelector("#too-slow >> text=SL0W");
  assert.equal(study.records().size, 0);
  assert.match(visitor.errors.splice(0).join(), /^[^,]*403[^,]*$/);
});
