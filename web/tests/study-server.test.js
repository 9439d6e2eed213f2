import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { ask, BROWSER, dataOf, FINISH, SEGMENT } from "./support/client.js";
import { ServedStudy } from "./support/study.js";

const PROTOCOL = `version = 1
title = "Secret <title>"
consent = "Do you <agree>?"
design = "between"
race = { segments = 2 }
conditions = [{ name = "sugar", rule = "linear" }, { name = "placebo", rule = "control" }]
questions = [
  { id = "mood", text = "Mood?", kind = "likert", points = 5, when = "before" },
  { id = "story", text = "Story?", kind = "text", when = "before" },
  { id = "age", text = "Age?", kind = "number", min = 18, max = 99, when = "after-each" },
]
[online]
completion_code = "C0DE"
completion_url = "https://recruiter.example/done?cc=C0DE"
`;

async function serve(t, more = "", wrapper = []) {
  const study = new ServedStudy(PROTOCOL + more);
  t.after(() => study.remove());
  await study.start(wrapper);
  study.ask = (path, options) => ask(study.links.url, path, options);
  return study;
}

async function arrive(study, query, browser = BROWSER) {
  const consent = await study.ask(`/${query}`);
  const token = dataOf(consent.text, "token");
  const path = `/p/${token}`;
  const person = { token, path, cookie: consent.headers["set-cookie"]?.[0].split(";")[0] };
  person.begin = () => study.ask(`/${query}`, { body: { token, browser } });
  person.post = async (body) => (await study.ask(path, { body })).status;
  person.answer = (page, turn, field) =>
    person.post({ answer: { page, turn, fields: [{ time_s: 1, ...field }], device: "mouse", hidden_s: 0.5 } });
  person.drive = (key, from, feats) => person.post({ drive: { key, from, feats, conduct: { input_s: 7 } } });
  return person;
}

async function begin(study, query) {
  const person = await arrive(study, query);
  assert.equal((await person.begin()).status, 200);
  person.id = dataOf((await study.ask(person.path)).text, "id");
  return person;
}

const kinds = (study, id) => study.records().get(id).slice(1).map((line) => Object.keys(line)[0]);

test("whatever is sent twice is stored once, no page names the condition, and the end leads where the protocol says", async (t) => {
  const study = await serve(t);
  const person = await arrive(study, "?PROLIFIC_PID=abc123");
  assert.deepEqual((await Promise.all([person.begin(), person.begin()])).map(({ status }) => status), [200, 200]);
  const steps = [
    () => person.answer(0, 0, { chosen: [3] }),
    () => person.answer(1, 1, { typed: "x" }),
    () => person.post({ start: { page: 2, key: "k" } }),
    () => person.drive("k", 0, [SEGMENT]),
    () => person.drive("k", 0, [SEGMENT, SEGMENT, FINISH]),
    () => person.answer(3, 2, { typed: "30" }),
  ];
  let pages = "";
  for (const step of steps) {
    const early = await study.ask(`${person.path}?view=complete`);
    assert.ok(early.status === 200 && !early.text.includes("C0DE"));
    pages += early.text;
    assert.deepEqual([await step(), await step()], [200, 200]);
  }
  assert.doesNotMatch(pages, /sugar|placebo|linear|control\b|Secret/i);
  const [id] = study.records().keys();
  assert.equal(study.records().size, 1);
  assert.deepEqual(kinds(study, id), ["answer", "answer", "began", "segment", "segment", "finished", "answer", "completed"]);
  assert.match((await study.ask(person.path)).text, /C0DE/);
  const onward = await study.ask(`${person.path}?view=complete&url=https://elsewhere.example`);
  assert.equal(onward.headers.location, "https://recruiter.example/done?cc=C0DE");

  study.run("report");
  const files = readdirSync(study.folder, { recursive: true }).filter((name) => /\.(jsonl?|csv|html|toml)$/.test(name));
  const holding = (text) => files.filter((name) => readFileSync(join(study.folder, name), "utf8").includes(text));
  assert.deepEqual([holding("abc123"), holding("127.0.0.1"), holding(person.token)], [["online/recruits.csv"], [], []]);
  assert.equal(study.table("browsers.csv")[0].hidden_s, "1.5");
});

test("a token reaches only its own record, and a recruiter's id or a path reaches none", async (t) => {
  const study = await serve(t);
  const ann = await begin(study, "?PROLIFIC_PID=ann");
  const bob = await begin(study, "?PROLIFIC_PID=bob");
  await ann.answer(0, 0, { chosen: [1] });
  assert.equal(await bob.post({ answer: { id: ann.id } }), 400);
  assert.deepEqual(kinds(study, bob.id), []);
  const [{ access }] = study.records().get(ann.id);
  const bobsSpare = (await study.ask(new URL(study.links.progress_url).pathname)).text.match(`p/${bob.id}(\\.\\w+)`)[1];
  assert.equal(dataOf((await study.ask(`/p/${bob.id}${bobsSpare}`)).text, "id"), bob.id);
  for (const token of ["0".repeat(32), ann.id, access, `${ann.id}${bobsSpare}`, "ann"]) {
    assert.equal((await study.ask(`/p/${token}`)).status, 404, token);
    assert.equal((await study.ask(`/p/${token}`, { body: { withdraw: {} } })).status, 404, token);
  }

  assert.equal((await study.ask("/?PROLIFIC_PID=ann", { headers: { cookie: ann.cookie } })).headers.location, `p/${ann.token}`);
  for (const cookie of ["", bob.cookie]) {
    const stranger = await study.ask("/?PROLIFIC_PID=ann", { headers: { cookie } });
    assert.ok(stranger.status === 403 && !stranger.text.includes(ann.id));
  }
  const second = await study.ask("/?PROLIFIC_PID=ann", { body: { token: "1".repeat(32), browser: BROWSER } });
  assert.equal(second.status, 403);

  const outside = ["/study.toml", "/online/keys.json", `/data/id-${ann.id.toLowerCase()}.jsonl`, "/game/", "/progress/wrong"];
  const climbs = ["/game/../study.toml", "/game/%2e%2e/study.toml", "/assets/..%2f..%2fstudy.toml", `/game/${study.folder}/study.toml`];
  for (const path of [...outside, ...climbs, "/?pilot=guess", "/?PROLIFIC_PID=%7B%7B%25PROLIFIC_PID%25%7D%7D"]) {
    assert.equal((await study.ask(path)).status, 404, path);
  }
  assert.equal((await study.ask("/game/index.html")).status, 200);
});

test("what is too large, out of range or out of turn is refused, and nothing of it is stored", async (t) => {
  const study = await serve(t);
  assert.equal((await (await arrive(study, "", { ...BROWSER, frames_per_s: 12 })).begin()).status, 403);
  const person = await begin(study, "");
  for (const field of [{ chosen: [5] }, { chosen: [1, 2] }, { typed: "3" }, {}, { chosen: [1], time_s: -1 }]) {
    assert.equal(await person.answer(0, 0, field), 422, JSON.stringify(field));
  }
  assert.equal(await person.answer(1, 0, { typed: "early" }), 409);
  assert.equal(await person.post({ start: { page: 2, key: "k" } }), 409);
  assert.equal(await person.drive("k", 0, [SEGMENT]), 409);
  assert.equal(await person.post("{"), 400);
  assert.equal(await person.post(" ".repeat(70_000)), 413);
  assert.equal((await study.ask(person.path, { body: { stop: {} }, headers: { "content-type": "text/plain" } })).status, 400);
  assert.deepEqual(kinds(study, person.id), []);

  await person.answer(0, 0, { chosen: [0] });
  assert.equal(await person.answer(1, 1, { typed: "x".repeat(10_001) }), 413);
  assert.equal(await person.answer(1, 1, { typed: "\u001b[2J" }), 422);
  await person.answer(1, 1, { typed: "x" });
  await person.post({ start: { page: 2, key: "k" } });
  for (const feats of [[FINISH], [{ lap: 30 }], [SEGMENT, SEGMENT, SEGMENT], [{ segment: { ...SEGMENT.segment, skill: 7 } }]]) {
    assert.equal(await person.drive("k", 0, feats), 422, JSON.stringify(feats));
  }
  assert.equal(await person.drive("k", 1, [SEGMENT]), 409);
  assert.equal(await person.answer(0, 2, { chosen: [4] }), 409);
  await person.drive("k", 0, [SEGMENT, SEGMENT, FINISH]);
  assert.equal(await person.answer(3, 2, { typed: "17" }), 422);
  assert.deepEqual(kinds(study, person.id), ["answer", "answer", "began", "segment", "segment", "finished"]);

  const flood = await Promise.all(Array.from({ length: 8 }, async () => {
    for (let count = 0; count < 300; count += 1) if ((await study.ask(person.path)).status === 429) return true;
    return false;
  }));
  assert.ok(flood.includes(true));
  await begin(study, "?PROLIFIC_PID=classmate");
});

test("a second tab cannot replace an answer or mix into a drive, though Back can correct one", async (t) => {
  const study = await serve(t);
  const person = await begin(study, "");
  assert.deepEqual([await person.answer(0, 0, { chosen: [1] }), await person.answer(0, 0, { chosen: [2] })], [200, 409]);
  const back = (await study.ask(`${person.path}?page=0`)).text;
  assert.match(back, /value="1" checked/);
  assert.equal(await person.answer(0, Number(dataOf(back, "turn")), { chosen: [4] }), 200);
  assert.equal(await person.answer(0, 0, { chosen: [1] }), 409);
  await person.answer(1, 2, { typed: "x" });
  for (const key of ["first", "second"]) await person.post({ start: { page: 2, key } });
  assert.equal(await person.drive("first", 0, [SEGMENT]), 409);
  assert.equal(await person.post({ start: { page: 2, key: "first" } }), 409);
  assert.equal(await person.drive("second", 0, [SEGMENT]), 200);
  assert.deepEqual(kinds(study, person.id), ["answer", "answer", "answer", "began", "resumed", "began", "segment"]);
});

test("the quota counts those who hold a place, and the researcher's commands work beside the server", async (t) => {
  const study = await serve(t, "quota = 2\n");
  const progress = async () => (await study.ask(new URL(study.links.progress_url).pathname)).text;
  const group = ({ id }) => study.records().get(id)[0].slots[0].condition;
  const ann = await begin(study, `?PROLIFIC_PID=${encodeURIComponent("<b>ann")}`);
  const late = await arrive(study, "?PROLIFIC_PID=late");
  const bob = await begin(study, "?PROLIFIC_PID=bob");
  assert.notEqual(group(ann), group(bob));
  assert.deepEqual([(await study.ask("/")).status, (await late.begin()).status], [403, 403]);
  const pilot = await begin(study, new URL(study.links.pilot_url).search);
  assert.equal(study.records().get(pilot.id)[0].origin, "pilot");

  study.run("exclude", bob.id, "--reason", "a test");
  assert.match(await progress(), /&lt;b&gt;ann/);
  assert.equal(group(await begin(study, "?PROLIFIC_PID=cy")), group(bob));
  study.run("withdraw", ann.id);
  assert.equal(await ann.answer(0, 0, { chosen: [1] }), 404);
  assert.equal(study.records().get(ann.id).length, 1);
  rmSync(join(study.folder, "online/recruits.csv"));
  assert.doesNotMatch(await progress(), /ann</);

  assert.throws(() => study.run("serve", "--listen", "127.0.0.1:0", "--web", process.env.HAIRPIN_SITE), /another server/);
  const links = study.links;
  await study.kill();
  writeFileSync(join(study.folder, "study.toml"), `${PROTOCOL}quota = 1\nidle_minutes = 0.001\n`);
  await study.start();
  assert.deepEqual(study.links, links);
  await setTimeout(100);
  await begin(study, "?PROLIFIC_PID=in-an-idle-place");
});

test("a disk with no room stops enrolment, and confirms nothing that it did not store", async (t) => {
  const study = await serve(t, "", ["bash", "-c", 'trap "" XFSZ; exec "$@"', "bash"]);
  const person = await begin(study, "");
  await person.answer(0, 0, { chosen: [1] });
  const limitFiles = (bytes) => execFileSync("prlimit", ["--pid", String(study.process.pid), `--fsize=${bytes}:`]);
  limitFiles(2000);
  const refused = await (await arrive(study, "?PROLIFIC_PID=new")).begin();
  assert.equal(refused.status, 503);
  assert.match(refused.text, /cannot save/);
  assert.equal(await person.answer(1, 1, { typed: "long ".repeat(1000) }), 503);
  assert.equal(dataOf((await study.ask(person.path)).text, "page"), "1");
  assert.match((await study.ask(new URL(study.links.progress_url).pathname)).text, /Nobody can begin/);
  assert.match(study.warnings, /cannot write/);

  limitFiles("unlimited");
  assert.equal(await person.answer(1, 1, { typed: "long ".repeat(1000) }), 200);
  assert.deepEqual([study.records().size, kinds(study, person.id)], [1, ["answer", "answer"]]);
  await begin(study, "?PROLIFIC_PID=new");
});
