// Runs one job of `Jobs` to its end, in a second instance of the game's module.

import { Disk } from "./disk.js";
import init, { WorkerJob } from "./hairpin.js";

/** @import { JobOrder, JobReport } from "./jobs.js" */

let shouldStop = false;

onmessage = (/** @type {MessageEvent<JobOrder>} */ { data }) => {
  onmessage = () => void (shouldStop = true);
  run(data).catch((error) => report({ failure: String(error) }));
};

/**
 * @param {JobOrder} order
 * @returns {Promise<void>}
 */
async function run({ module, kind, json, files }) {
  const disk = new Disk();
  for (const [path, bytes] of files) disk.adopt(path, bytes);
  disk.onChange = (path) => report({ path, bytes: disk.read(path) });
  const page = { fail: (/** @type {string} */ failure) => report({ failure }) };
  Object.assign(globalThis, { hairpinDisk: disk, hairpinPage: page });
  await init({ module_or_path: module });

  const job = WorkerJob.begin(kind, json);
  while (!job.hasEnded()) {
    report({ news: job.step(shouldStop) });
    // Only between tasks can the message to stop arrive.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** @param {JobReport} message */
function report(message) {
  postMessage(message);
}
