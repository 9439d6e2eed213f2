// A page of questions or text. What is marked or typed is kept in the browser until the server has confirmed it.

import { byId, countHiddenTime, inSeconds, tell } from "./page.js";
import { goTo, send } from "./send.js";
import { keep, recall } from "./store.js";

/** @typedef {{chosen: number[], typed: string, time_s: number}} Field */
/** @typedef {{fields: Field[], device: string, hidden_s: number, sentInTurn?: number}} Draft */

export function runQuestions() {
  const form = /** @type {HTMLFormElement} */ (byId("page"));
  const page = Number(form.dataset.page);
  const turn = Number(form.dataset.turn);
  const draftName = `${document.body.dataset.id} page ${page}`;
  const groups = [...form.querySelectorAll("fieldset")];
  const kept = /** @type {Draft | null} */ (recall(draftName));
  const earlier = kept?.fields.length === groups.length ? kept : undefined;
  earlier?.fields.forEach((field, index) => fill(groups[index], field));

  let device = earlier?.device ?? "keyboard";
  addEventListener("pointerdown", (event) => (device = event.pointerType === "mouse" ? "mouse" : "touch"));
  addEventListener("keydown", () => (device = "keyboard"));
  const hiddenMs = countHiddenTime();
  const timesMs = groups.map((_, index) => 1000 * (earlier?.fields[index].time_s ?? 0));
  let countedMs = performance.now();
  let latest = 0;
  /** The time since the last change goes to the question that has just been changed, without what was hidden. */
  const readDraft = () => {
    const seenMs = performance.now() - hiddenMs();
    timesMs[latest] += Math.max(0, seenMs - countedMs);
    countedMs = seenMs;
    const fields = groups.map((group, index) => ({ ...read(group), time_s: inSeconds(timesMs[index]) }));
    return { fields, device, hidden_s: inSeconds(1000 * (earlier?.hidden_s ?? 0) + hiddenMs()) };
  };

  for (const [index, group] of groups.entries()) {
    watchLine(group);
    showState(group);
    group.addEventListener("input", () => {
      latest = index;
      showState(group);
      keep(draftName, readDraft());
    });
  }

  /** @param {Draft} draft */
  const submit = async (draft) => {
    keep(draftName, { ...draft, sentInTurn: turn });
    form.inert = true;
    const { fields, device, hidden_s } = draft;
    const { next, status } = await send({ answer: { page, turn, fields, device, hidden_s } });
    keep(draftName, next || status === 409 ? null : { fields, device, hidden_s });
    if (next) return goTo(next);
    form.inert = false;
  };
  // As at the kiosk, and as the templates' consent promises.
  addEventListener("keydown", (event) => event.key === "Escape" && !event.isComposing && byId("leave").click());
  form.onsubmit = (event) => {
    event.preventDefault();
    if (event.submitter?.id === "skip") for (const group of groups) fill(group, { chosen: [], typed: "", time_s: 0 });
    tell("");
    void submit(readDraft());
  };
  // In a later turn it has arrived, or another tab has answered.
  if (earlier?.sentInTurn === turn) void submit(earlier);
}

/**
 * @param {HTMLFieldSetElement} group
 * @returns {HTMLInputElement[]} A text area is taken for an input, whose `value` it shares.
 */
function controlsOf(group) {
  return [.../** @type {NodeListOf<HTMLInputElement>} */ (group.querySelectorAll("input, textarea"))];
}

/**
 * @param {HTMLFieldSetElement} group
 * @returns {{chosen: number[], typed: string}}
 */
function read(group) {
  const controls = controlsOf(group);
  const [first] = controls;
  if (first.type === "range") return { chosen: "unset" in first.dataset ? [] : [Number(first.value)], typed: "" };
  if (first.type === "radio" || first.type === "checkbox") {
    return { chosen: controls.filter((control) => control.checked).map((control) => Number(control.value)), typed: "" };
  }
  // Text that is pasted from elsewhere may hold characters that nobody can see, and that the server refuses.
  return { chosen: [], typed: first.value.replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, " ") };
}

/**
 * @param {HTMLFieldSetElement} group
 * @param {Field} field
 */
function fill(group, { chosen, typed }) {
  for (const control of controlsOf(group)) {
    if (control.type === "range") {
      control.toggleAttribute("data-unset", chosen.length === 0);
      if (chosen.length > 0) control.value = String(chosen[0]);
    } else if (control.type === "radio" || control.type === "checkbox") {
      control.checked = chosen.includes(Number(control.value));
    } else {
      control.value = typed;
    }
  }
}

/**
 * A line counts as answered once it is moved, or pressed where its hidden handle already is.
 * @param {HTMLFieldSetElement} group
 */
function watchLine(group) {
  const [line] = controlsOf(group);
  if (line.type !== "range") return;
  line.addEventListener("input", () => delete line.dataset.unset);
  const set = () => line.dispatchEvent(new Event("input", { bubbles: true }));
  line.addEventListener("pointerup", set);
  line.addEventListener("keydown", (event) => event.key === " " && set());
}

/**
 * Names a line's point, and has the browser ask for a line or a list that must not stay empty.
 * @param {HTMLFieldSetElement} group
 */
function showState(group) {
  const [first] = controlsOf(group);
  const { chosen } = read(group);
  const output = group.querySelector("output");
  if (output) {
    output.textContent = chosen.length > 0 ? JSON.parse(first.dataset.labels ?? "[]")[chosen[0]] : output.dataset.unset;
    output.classList.toggle("quiet", chosen.length === 0);
    first.setAttribute("aria-valuetext", output.textContent ?? "");
  }
  const isMissing = group.querySelector("[data-required]") !== null && chosen.length === 0;
  first.setCustomValidity(isMissing ? (document.body.dataset.notAccepted ?? "") : "");
}
