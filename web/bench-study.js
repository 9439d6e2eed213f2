// Loads a study's server on loopback with simulated participants, kills it several times, and checks its records:
//   HAIRPIN_BINARY=hairpin HAIRPIN_SITE=dist/web node web/bench-study.js [within|between]

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

import { ask, BROWSER, dataOf, FINISH, SEGMENT } from "./tests/support/client.js";
import { ServedStudy } from "./tests/support/study.js";

/** @import { Reply } from "./tests/support/client.js" */

const PARTICIPANTS = 1000;
const AT_ONCE = 200;
const KILLS = 5;
const SEGMENTS = 3;
/** The mean pause before each request. A person takes ten times as long. */
const THINKING_MS = 400;
const MAX_TRIES = 200;

const design = process.argv[2] ?? "within";
const study = new ServedStudy(`version = 1
title = "Load"
consent = "May we?"
design = "${design}"
race = { segments = ${SEGMENTS} }
conditions = [{ name = "a", rule = "linear" }, { name = "b", rule = "control" }, { name = "c", rule = "flow" }]
questions = [
  { id = "fun", text = "Fun?", kind = "likert", points = 7, when = "after-each" },
  { id = "story", text = "Story?", kind = "text", when = "end" },
]`);

/** @type {number[]} */
const repliesMs = [];
/** @type {Map<string, unknown[]>} */
const confirmed = new Map();
let retries = 0;
let peakMb = 0;
let seed = 1;

/** @returns {number} From 0 to 1, by the Park-Miller generator. */
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

/**
 * Asks until the server answers, as a page does.
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<Reply>}
 */
async function insist(path, body) {
  for (let tries = 0; tries < MAX_TRIES; tries += 1) {
    await setTimeout(2 * THINKING_MS * random());
    const startMs = performance.now();
    const reply = await ask(study.links.url, path, { body }).catch(() => undefined);
    if (reply) {
      repliesMs.push(performance.now() - startMs);
      assert.equal(reply.status, 200, reply.text);
      return reply;
    }
    retries += 1;
  }
  throw new Error("The server has gone.");
}

/**
 * @param {number} number
 * @returns {Promise<void>}
 */
async function takePart(number) {
  const link = `/?PROLIFIC_PID=person${number}`;
  const token = dataOf((await insist(link)).text, "token");
  await insist(link, { token, browser: BROWSER });
  /** @type {unknown[]} */
  const answers = [];
  for (;;) {
    const path = `/p/${token}`;
    const html = (await insist(path)).text;
    const [page, turn] = ["page", "turn"].map((name) => Number(dataOf(html, name)));
    if (dataOf(html, "kind") === "end") return void confirmed.set(dataOf(html, "id"), answers);
    if (dataOf(html, "kind") === "drive") {
      const key = `key${page}`;
      await insist(path, { start: { page, key } });
      for (let from = 0; from < SEGMENTS; from += 1) {
        const feats = from + 1 < SEGMENTS ? [SEGMENT] : [SEGMENT, FINISH];
        await insist(path, { drive: { key, from, feats, conduct: {} } });
      }
      continue;
    }
    const index = Math.floor(7 * random());
    const field = html.includes("<textarea") ? { typed: `I am ${number}` } : { chosen: [index] };
    await insist(path, { answer: { page, turn, fields: [{ ...field, time_s: 1 }], device: "mouse", hidden_s: 0 } });
    answers.push(field.typed ?? index + 1);
  }
}

function noteMemory() {
  const status = readFileSync(`/proc/${study.process?.pid}/status`, "utf8");
  peakMb = Math.max(peakMb, (Number(status.match(/VmHWM:\s*(\d+)/)?.[1]) * 1024) / 1e6);
}

/** @returns {Promise<void>} */
async function killNowAndThen() {
  for (let kill = 1; kill <= KILLS; kill += 1) {
    while (confirmed.size < (kill * PARTICIPANTS) / (KILLS + 1)) await setTimeout(50);
    noteMemory();
    await study.kill();
    await study.start();
  }
}

/** @returns {Map<string, number>} How many were given each order. */
function checkRecords() {
  const records = study.records();
  assert.deepEqual([records.size, confirmed.size], [PARTICIPANTS, PARTICIPANTS]);
  assert.equal(study.table("online/recruits.csv").length, PARTICIPANTS);
  /** @type {Map<string, number>} */
  const orders = new Map();
  for (const [id, lines] of records) {
    const count = (/** @type {string} */ kind) => lines.filter((line) => kind in line).length;
    /** @type {{condition: string}[]} */
    const slots = lines[0].slots;
    assert.deepEqual(lines.filter((line) => line.answer).map((line) => line.answer.value), confirmed.get(id));
    assert.deepEqual(["began", "segment", "finished", "completed"].map(count), [slots.length, SEGMENTS * slots.length, slots.length, 1]);
    const order = slots.map((slot) => slot.condition).join("");
    orders.set(order, (orders.get(order) ?? 0) + 1);
  }
  return orders;
}

await study.start();
try {
  let begun = 0;
  const keepOneSeatFilled = async () => {
    while (begun < PARTICIPANTS) await takePart((begun += 1));
  };
  await Promise.all([killNowAndThen(), ...Array.from({ length: AT_ONCE }, keepOneSeatFilled)]);
  noteMemory();
  const orders = checkRecords();
  repliesMs.sort((one, other) => one - other);
  const percentile = (/** @type {number} */ share) => repliesMs[Math.floor(share * (repliesMs.length - 1))].toFixed(1);
  console.log(`${PARTICIPANTS} participants, ${KILLS} kills, ${retries} retries: nothing confirmed is lost or doubled`);
  console.log("orders:", Object.fromEntries(orders));
  console.log(`${repliesMs.length} replies: ${percentile(0.5)} ms, ${percentile(0.99)} ms at the 99th percentile`);
  console.log(`the server's memory peaked at ${peakMb.toFixed(0)} MB`);
} finally {
  await study.remove();
}
