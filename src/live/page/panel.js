// The picture of the display, and the keys on its board.

import { find, hasChanged, make, setText } from "./dom.js";
import { makeHoldable } from "./hold.js";
import { tell } from "./server.js";

/** What is typed for the board's first key, its second, and so on. */
const SHORTCUTS = [..."12345678qwertyui"];
/** A picture narrower than this is a raw frame, whose pixels should stay sharp. */
const SMALL = 400;

const board = find("board", HTMLElement);
const canvas = find("panel", HTMLCanvasElement);
const keyLayer = find("keys", HTMLElement);
let shown = 0;

/**
 * Waits for a newer picture, and draws it. Only the rows that have changed come, as RGB bytes.
 * @returns {Promise<void>}
 */
export async function drawNextPicture() {
  const response = await fetch(`picture?after=${shown}`);
  if (response.status === 204) return;
  if (!response.ok) throw new Error(response.statusText);
  const [number, width, height, top] = (response.headers.get("picture") ?? "").split(" ").map(Number);
  const rgb = new Uint8Array(await response.arrayBuffer());
  if (board.hidden || canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
    canvas.classList.toggle("enlarged", width < SMALL);
    board.style.setProperty("--aspect", String(width / height));
    board.hidden = false;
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
  shown = number;
}

/** Downloads the picture as it is on the page. */
export function savePicture() {
  const link = make("a", "");
  link.href = canvas.toDataURL("image/png");
  link.download = "pinframe.png";
  link.click();
}

/**
 * @param {import("./server.js").Key[]} keys
 * @param {number | null} turn
 */
export function showKeys(keys, turn) {
  if (hasChanged("keys", keys.map(({ name, x, y }) => [name, x, y]))) {
    keyLayer.replaceChildren(...keys.map((key, index) => keyButton(key, index, turn)));
    keyLayer.className = turn === null ? "loose" : "";
    const typed = keys.length > 8 ? "1 to 8 and Q to I" : `1 to ${keys.length}`;
    setText(find("hint", HTMLElement), keys.length > 0 ? `Click a key on the board, or type ${typed}` : "");
  }
  for (const [index, key] of keys.entries()) {
    keyLayer.children[index].classList.toggle("on", key.pressed);
  }
}

/**
 * @param {import("./server.js").Key} key
 * @param {number} index
 * @param {number | null} turn
 * @returns {HTMLButtonElement}
 */
function keyButton(key, index, turn) {
  const button = make("button", "", turn === null ? key.name : "");
  button.ariaLabel = key.name;
  if (turn !== null) {
    let { x, y } = key;
    for (let quarter = 0; quarter < turn; quarter++) [x, y] = [1 - y, x];
    button.style.left = `${100 * x}%`;
    button.style.top = `${100 * y}%`;
    button.style[turn % 2 === 0 ? "width" : "height"] = `${100 * key.width}%`;
  }
  makeHoldable(button, SHORTCUTS[index], (pressed) => tell({ do: "key", key: index + 1, pressed }));
  return button;
}
