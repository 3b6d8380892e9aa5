// Buttons that are down for as long as the pointer, or a key of the keyboard, holds them.

/** @typedef {(down: boolean) => void} Hold */

/** Each button's shortcut. Those that have left the page are passed over. @type {Map<HTMLElement, {shortcut: string, hold: Hold}>} */
const shortcuts = new Map();
/** By `KeyboardEvent.code`, which Shift cannot change between the press and the release. @type {Map<string, Hold>} */
const held = new Map();
/** @type {(event: KeyboardEvent) => Hold | undefined} */
let keyboard = () => undefined;

/**
 * @param {HTMLButtonElement} button
 * @param {string | undefined} shortcut As `KeyboardEvent.key` names it, in small letters.
 * @param {Hold} moved
 */
export function makeHoldable(button, shortcut, moved) {
  let isDown = false;
  /** @type {Hold} */
  const hold = (down) => {
    if (down === isDown) return;
    isDown = down;
    moved(down);
  };
  button.addEventListener("pointerdown", (event) => {
    button.setPointerCapture(event.pointerId);
    hold(true);
  });
  for (const ending of ["pointerup", "pointercancel"]) {
    button.addEventListener(ending, () => hold(false));
  }
  // Enter on a focused button clicks with no pointer.
  button.addEventListener("click", (event) => {
    if (event.detail === 0) [true, false].forEach(hold);
  });
  if (shortcut) shortcuts.set(button, { shortcut, hold });
}

/**
 * The shortcuts of the buttons inside `part` of the page.
 * @param {HTMLElement} part
 * @returns {string[]}
 */
export function shortcutsIn(part) {
  return [...shortcuts].filter(([button]) => part.contains(button)).map(([, { shortcut }]) => shortcut);
}

/**
 * Offers all typing to a keyboard of the design's first.
 * @param {(event: KeyboardEvent) => Hold | undefined} keyFor
 */
export function typeInto(keyFor) {
  keyboard = keyFor;
}

/**
 * @param {KeyboardEvent} event
 * @returns {Hold | undefined}
 */
function buttonFor(event) {
  if (event.ctrlKey || event.altKey) return undefined;
  const typed = event.key.toLowerCase();
  return [...shortcuts].reverse().find(([button, { shortcut }]) => button.isConnected && shortcut === typed)?.[1].hold;
}

addEventListener("keydown", (event) => {
  const isInField = event.target instanceof Element && event.target.matches("input:not([type=checkbox]), select");
  const isForOthers = isInField || event.metaKey || document.querySelector("dialog[open]") !== null;
  const hold = isForOthers ? undefined : (held.get(event.code) ?? keyboard(event) ?? buttonFor(event));
  if (!hold) return;
  // The browser keeps the keys that it cannot do without.
  if (!event.ctrlKey && !/^(Tab|F\d+)$/.test(event.key)) event.preventDefault();
  if (!held.has(event.code)) hold(true);
  held.set(event.code, hold);
});

addEventListener("keyup", (event) => {
  held.get(event.code)?.(false);
  held.delete(event.code);
});

// A key that is released in another window is never heard of.
addEventListener("blur", () => {
  for (const hold of held.values()) hold(false);
  held.clear();
});

// A button that kept the focus after a click would be pressed again by the space bar.
addEventListener("click", (event) => {
  const focused = document.activeElement;
  if (event.detail > 0 && focused instanceof HTMLElement && focused.matches("button, summary, [type=checkbox]")) {
    if (!focused.closest("dialog")) focused.blur();
  }
});
