// What the scripts of a study's pages share.

/**
 * @typedef {object} StudyPage What the game asks of the page that holds its frame.
 * @property {() => string | undefined} takeOrder The server's order for the drive, or nothing for the check.
 * @property {(json: string) => void} [report] Takes the segments, laps or finish of one step.
 * @property {() => void} [pause]
 * @property {() => boolean} [isPaused]
 */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no ${id}.`);
  return found;
}

/** @param {string} message It is shown over the foot of the page and read out. An empty one takes the last away. */
export function tell(message) {
  const status = byId("status");
  if (status.textContent !== message) status.textContent = message;
}

/**
 * Adds a frame with the game.
 * @param {HTMLElement} parent
 * @param {StudyPage} study
 * @returns {HTMLIFrameElement}
 */
export function addGame(parent, study) {
  const frame = Object.assign(document.createElement("iframe"), { src: "game/index.html", title: "Hairpin" });
  Object.assign(frame, { allow: "gamepad", hairpinStudy: study });
  parent.append(frame);
  return frame;
}

/**
 * @param {number} timeMs
 * @returns {Promise<void>}
 */
export function wait(timeMs) {
  return new Promise((resolve) => setTimeout(resolve, timeMs));
}

/**
 * @param {number} timeMs
 * @returns {number} In seconds, to a hundredth.
 */
export function inSeconds(timeMs) {
  return Math.round(timeMs / 10) / 100;
}

/** @returns {() => number} Gives the milliseconds for which the tab has been hidden since this was called. */
export function countHiddenTime() {
  let hiddenMs = 0;
  let sinceMs = performance.now();
  let wasHidden = document.hidden;
  const update = () => {
    const nowMs = performance.now();
    if (wasHidden) hiddenMs += nowMs - sinceMs;
    sinceMs = nowMs;
    wasHidden = document.hidden;
    return hiddenMs;
  };
  document.addEventListener("visibilitychange", update);
  return update;
}
