// Decides which keys are the game's and which stay the browser's.

/** With Ctrl or Cmd, these edit text or undo in the workshop. */
const EDITING_KEYS = new Set(["a", "c", "v", "x", "y", "z"]);
const BROWSER_KEYS = new Set(["F5", "F6", "F11", "F12"]);
const SCROLLING_KEYS = new Set(["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", " ", "PageUp", "PageDown"]);

export function guardKeys() {
  addEventListener("keydown", route, { capture: true });
  // A player may have bound Ctrl, and then Ctrl and W would close the race unasked.
  let isControlHeld = false;
  /** @param {KeyboardEvent} event */
  const noteControl = (event) => void (isControlHeld = event.ctrlKey);
  addEventListener("keydown", noteControl, { capture: true });
  addEventListener("keyup", noteControl, { capture: true });
  addEventListener("beforeunload", (event) => {
    if (isControlHeld && document.title === "Hairpin: race") event.preventDefault();
  });
}

/** @param {KeyboardEvent} event */
function route(event) {
  if (event.target instanceof HTMLInputElement || event.target instanceof HTMLButtonElement) return;
  // While the game loads too, or a page that holds it in a frame would scroll.
  if (SCROLLING_KEYS.has(event.key)) event.preventDefault();
  const isModifier = event.key === "Control" || event.key === "Meta";
  const isCommand = (event.ctrlKey || event.metaKey) && !isModifier && !EDITING_KEYS.has(event.key.toLowerCase());
  const isRacing = document.title === "Hairpin: race";
  // The canvas cancels every key that reaches it.
  if (BROWSER_KEYS.has(event.key) || (isCommand && !isRacing)) event.stopPropagation();
}
