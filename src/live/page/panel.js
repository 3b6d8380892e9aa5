// The pictures of the displays, and the keys on their boards.

import { find, hasChanged, make, setText } from "./dom.js";
import { makeHoldable } from "./hold.js";
import { tell } from "./server.js";

/** @typedef {import("./server.js").Device} Device */

/** What is typed for the first key with a number, the second, and so on. */
const SHORTCUTS = [..."12345678qwertyui"];
/** A picture narrower than this is a raw frame, whose pixels should stay sharp. */
const SMALL = 400;

const board = find("board", HTMLElement);
/** From top to bottom, each with the number of its picture. @type {{canvas: HTMLCanvasElement, keys: HTMLElement, shown: number}[]} */
const displays = [];

/** @param {number} index */
function display(index) {
  while (displays.length <= index) {
    const [canvas, keys] = [make("canvas", ""), make("div", "keys")];
    canvas.role = "img";
    board.append(make("div", "display", canvas, keys));
    displays.push({ canvas, keys, shown: 0 });
  }
  return displays[index];
}

/**
 * Waits for a newer picture, and draws it. Only the rows that have changed come, as RGB bytes.
 * @returns {Promise<void>}
 */
export async function drawNextPicture() {
  const response = await fetch(`picture?after=${displays.map(({ shown }) => shown).join(",")}`);
  if (response.status === 204) return;
  if (!response.ok) throw new Error(response.statusText);
  const [number, width, height, top, index] = (response.headers.get("picture") ?? "").split(" ").map(Number);
  const rgb = new Uint8Array(await response.arrayBuffer());
  const { canvas, shown } = display(index);
  if (shown === 0 || canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
    canvas.classList.toggle("enlarged", width < SMALL);
    arrange();
  }
  const rows = new ImageData(width, rgb.length / 3 / width);
  const rgba = rows.data;
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    rgba[to] = rgb[from];
    rgba[to + 1] = rgb[from + 1];
    rgba[to + 2] = rgb[from + 2];
    rgba[to + 3] = 255;
  }
  canvas.getContext("2d", { alpha: false })?.putImageData(rows, 0, top);
  displays[index].shown = number;
}

/** Stacks the displays. A flat one, such as a row of digits, leaves room to a tall one, such as a monitor. */
function arrange() {
  const shapes = displays.map(({ canvas }) => canvas.height / canvas.width);
  const widths = shapes.map((shape) => Math.max(0.5, (shape / Math.max(...shapes)) ** 2));
  for (const [index, { canvas }] of displays.entries()) {
    canvas.parentElement?.style.setProperty("width", `${100 * widths[index]}%`);
  }
  const height = shapes.reduce((sum, shape, index) => sum + shape * widths[index], 0);
  board.style.setProperty("--aspect", String(1 / height));
  board.hidden = false;
}

/** Downloads each picture as it is on the page. */
export function savePictures() {
  for (const { canvas } of displays) {
    const link = make("a", "");
    link.href = canvas.toDataURL("image/png");
    link.download = displays.length > 1 ? `pinframe.${canvas.ariaLabel}.png` : "pinframe.png";
    link.click();
  }
}

/**
 * @param {Device[]} devices
 * @param {number | null} turn
 */
export function showKeys(devices, turn) {
  const shown = devices.filter((device) => device.is_display);
  if (hasChanged("keys", shown.map(({ name, keys }) => [name, keys.map((key) => key.name)]))) {
    const free = [...SHORTCUTS];
    /** @type {string[]} */
    const typed = [];
    for (const [index, device] of shown.entries()) {
      const { canvas, keys } = display(index);
      // A key that is called by a letter is typed as that letter.
      const shortcuts = device.keys.map(({ name }) => (/^[A-Z]$/.test(name) ? name.toLowerCase() : free.shift()));
      keys.replaceChildren(...device.keys.map((key, at) => keyButton(key, [devices.indexOf(device), at + 1], shortcuts[at], turn)));
      keys.classList.toggle("loose", turn === null);
      canvas.ariaLabel = device.name;
      typed.push(...shortcuts.filter((shortcut) => shortcut !== undefined));
    }
    setText(find("hint", HTMLElement), typed.length > 0 ? `Click a key on the board, or type ${typed.join(" ").toUpperCase()}` : "");
  }
  for (const [index, { keys }] of shown.entries()) {
    for (const [at, key] of keys.entries()) display(index).keys.children[at].classList.toggle("on", key.pressed);
  }
}

/**
 * @param {import("./server.js").Key} drawn
 * @param {[number, number]} numbers Of its device, and its own.
 * @param {string | undefined} shortcut
 * @param {number | null} turn
 * @returns {HTMLButtonElement}
 */
function keyButton(drawn, [device, key], shortcut, turn) {
  const button = make("button", "", turn === null ? drawn.name : "");
  button.ariaLabel = drawn.name;
  if (turn !== null) {
    let { x, y } = drawn;
    for (let quarter = 0; quarter < turn; quarter++) [x, y] = [1 - y, x];
    button.style.left = `${100 * x}%`;
    button.style.top = `${100 * y}%`;
    button.style[turn % 2 === 0 ? "width" : "height"] = `${100 * drawn.width}%`;
  }
  makeHoldable(button, shortcut, (pressed) => tell({ do: "key", device, key, pressed }));
  return button;
}
