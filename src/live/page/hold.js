// Buttons that are down for as long as the pointer, or a key of the keyboard, holds them.

/** @type {Map<string, {button: HTMLElement, hold: (down: boolean) => void}>} */
const shortcuts = new Map();

/**
 * @param {HTMLButtonElement} button
 * @param {string | undefined} shortcut As `KeyboardEvent.key` names it, in small letters.
 * @param {(down: boolean) => void} moved
 */
export function makeHoldable(button, shortcut, moved) {
  let isDown = false;
  /** @param {boolean} down */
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
  if (shortcut) shortcuts.set(shortcut, { button, hold });
}

/**
 * @param {KeyboardEvent} event
 * @param {boolean} down
 */
function typed(event, down) {
  const isForOthers =
    event.target instanceof HTMLInputElement ||
    document.querySelector("dialog[open]") !== null ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey;
  const shortcut = shortcuts.get(event.key.toLowerCase());
  if (!shortcut?.button.isConnected || (down && isForOthers)) return;
  if (!isForOthers) event.preventDefault();
  shortcut.hold(down);
}

addEventListener("keydown", (event) => typed(event, true));
addEventListener("keyup", (event) => typed(event, false));
// A key that is released in another window is never heard of.
addEventListener("blur", () => {
  for (const { hold } of shortcuts.values()) hold(false);
});
