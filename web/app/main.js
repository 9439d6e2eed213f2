// Starts the game: checks the browser, fetches the module and the saved files, and hands over to Rust.

import { GAME_BYTES } from "./build.js";
import { Cover } from "./cover.js";
import { Disk } from "./disk.js";
import { downloadModule } from "./download.js";
import init, { play, playStudy } from "./hairpin.js";
import { guardKeys } from "./keys.js";
import { Page } from "./page.js";
import { SavedFiles } from "./saved-files.js";
import { distrustWrongPixels, probeGraphics } from "./view.js";

/** @import { StudyPage } from "../study/page.js" */

const NO_WEBGL = "Hairpin needs WebGL 2, which this browser lacks or has turned off. "
  + "Turn on graphics acceleration in its settings, or try another browser.";
const TOO_OLD = "This browser is too old for Hairpin. Chrome, Firefox and Safari from 2023 on can run it.";
const NO_DOWNLOAD = "The game could not be downloaded. Check your connection.";
/** Copying the site for offline use would slow the start. */
const OFFLINE_DELAY_MS = 5000;

const cover = new Cover();
start().catch((error) => cover.fail("Hairpin could not start.", error));

/** @returns {Promise<void>} */
async function start() {
  guardKeys();
  if (!("WebAssembly" in globalThis && "DecompressionStream" in globalThis)) return cover.fail(TOO_OLD);
  const download = downloadModule(new URL("hairpin.bin", import.meta.url), GAME_BYTES, (share) => {
    cover.showProgress(share);
  });
  const compiled = download.catch((error) => {
    cover.fail(error instanceof WebAssembly.CompileError ? TOO_OLD : NO_DOWNLOAD, error);
  });
  const graphics = probeGraphics();
  if (!graphics) return cover.fail(NO_WEBGL);

  const disk = new Disk();
  const page = new Page(cover, disk);
  const study = studyAround();
  // A study neither uses nor leaves anything in the player's files.
  const loaded = study ? undefined : new SavedFiles(disk, (event) => page.send(event)).load();
  const [module] = await Promise.all([compiled, loaded, distrustWrongPixels()]);
  if (!module) return;

  Object.assign(globalThis, { hairpinDisk: disk, hairpinPage: page });
  const { memory } = await init({ module_or_path: module });
  page.connect(module, memory);
  Object.assign(globalThis, { hairpin: { inspect: () => page.inspect() } });
  if (study) {
    Object.assign(globalThis, { hairpinStudy: study });
    return playStudy(study.takeOrder());
  }
  play(location.search + location.hash, graphics.isSoftware, matchMedia("(pointer: coarse)").matches);
  // A link that differs only in its circuit or its ghost does not load the page again by itself.
  addEventListener("hashchange", () => location.reload());
  setTimeout(keepForOffline, OFFLINE_DELAY_MS);
}

/**
 * The page of a study that holds the game in a frame, if there is one.
 * @returns {StudyPage | undefined}
 */
function studyAround() {
  return frameElement ? Reflect.get(frameElement, "hairpinStudy") : undefined;
}

/**
 * Plain HTTP and private windows do not allow it. The game then needs the network, and is otherwise the same.
 * @returns {Promise<void>}
 */
async function keepForOffline() {
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch (error) {
    console.info("Hairpin cannot be played offline here:", error);
  }
}
