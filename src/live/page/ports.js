// The design's own ports: switches, buttons and number fields for inputs, lamps and numbers for outputs.

import { fillSection, hasChanged, make, setText } from "./dom.js";
import { makeHoldable } from "./hold.js";
import { tell } from "./server.js";

/** @typedef {import("./server.js").Port} Port */
/** @typedef {{element: HTMLElement, show: (value: bigint) => void}} Widget */

/** An input with one of these words in its name is a push button. */
const BUTTON_WORDS = /^(btn.?|buttons?|keys?|pb|push|up|down|left|right|fire|jump|start)$/;
const MOST_BUTTONS = 8;
/** More bits than this get a line of their own. */
const FEW_BITS = 4;
const LETTERS = "asdfghjklzxcvbnm";
/** @type {Record<string, string>} */
const ARROWS = { arrowup: "↑", arrowdown: "↓", arrowleft: "←", arrowright: "→" };
/** @type {Record<string, string>} */
const DIGILENT_NAMES = { btnu: "up", btnd: "down", btnl: "left", btnr: "right" };

/** @type {Record<string, Widget[]>} */
const rows = {};

/**
 * @param {"inputs" | "outputs"} side
 * @param {Port[]} ports
 */
export function showPorts(side, ports) {
  if (hasChanged(side, ports.map(({ name, bits, width }) => [name, bits, width]))) {
    const freeLetters = [...LETTERS];
    rows[side] = ports.map((port) => (side === "inputs" ? inputRow(port, freeLetters) : outputRow(port)));
    fillSection(side, rows[side].map((row) => row.element));
  }
  for (const [index, port] of ports.entries()) rows[side][index].show(BigInt(port.value));
}

/**
 * @param {Port} port
 * @param {string[]} freeLetters
 * @returns {Widget}
 */
function inputRow(port, freeLetters) {
  const words = port.name.replace(/([a-z]{2})([A-Z][a-z])/g, "$1_$2").toLowerCase().split(/[^a-z]+/);
  if (port.width > MOST_BUTTONS || !words.some((word) => BUTTON_WORDS.test(word))) {
    return row(port, port.bits.map(toggle), port.width > 1 ? numberField(port) : undefined);
  }
  const arrow = words.map((word) => `arrow${DIGILENT_NAMES[word] ?? word}`).find((key) => key in ARROWS);
  const shortcuts = arrow && port.width === 1 ? [arrow] : freeLetters.splice(0, port.width).reverse();
  const buttons = port.bits.map((bit, index) => pushButton(bit, isSet(BigInt(port.rest), index), shortcuts[index]));
  return row(port, buttons, undefined);
}

/**
 * @param {Port} port
 * @returns {Widget}
 */
function outputRow(port) {
  const number = make("span", "value");
  /** @param {bigint} value */
  const show = (value) => setText(number, port.width > 32 ? hex(value, port) : `${value} · ${hex(value, port)}`);
  return row(port, port.bits.map(lamp), port.width > 1 ? { element: number, show } : undefined);
}

/**
 * @param {Port} port
 * @param {Widget[]} bits The lowest first.
 * @param {Widget | undefined} whole
 * @returns {Widget}
 */
function row(port, bits, whole) {
  const element = make("div", "row", make("span", "name", port.name));
  if (bits.length > 0) {
    element.append(make("div", bits.length > FEW_BITS ? "bits wide" : "bits", ...bits.map((bit) => bit.element)));
  }
  if (whole) element.append(whole.element);
  /** @param {bigint} value */
  const show = (value) => {
    whole?.show(value);
    for (const [index, bit] of bits.entries()) bit.show(BigInt(isSet(value, index)));
  };
  return { element, show };
}

/**
 * @param {string} bit
 * @returns {Widget}
 */
function lamp(bit) {
  const element = make("span", "lamp");
  element.title = bit;
  return { element, show: (value) => element.classList.toggle("on", value !== 0n) };
}

/**
 * @param {string} bit
 * @returns {Widget}
 */
function toggle(bit) {
  const element = make("button", "switch");
  Object.assign(element, { title: bit, role: "switch" });
  /** @param {bigint} value */
  const show = (value) => {
    element.ariaChecked = String(element.classList.toggle("on", value !== 0n));
  };
  element.addEventListener("click", () => {
    const value = BigInt(!element.classList.contains("on"));
    show(value);
    tell({ do: "set", port: bit, value: String(value), push: false });
  });
  return { element, show };
}

/**
 * @param {string} bit
 * @param {boolean} restsHigh
 * @param {string | undefined} shortcut
 * @returns {Widget}
 */
function pushButton(bit, restsHigh, shortcut) {
  const button = make("button", "push");
  button.title = bit;
  makeHoldable(button, shortcut, (down) => {
    tell({ do: "set", port: bit, value: down === restsHigh ? "0" : "1", push: true });
  });
  const label = shortcut ? (ARROWS[shortcut] ?? shortcut.toUpperCase()) : "";
  return {
    element: make("span", "bit", button, make("kbd", "", label)),
    show: (value) => button.classList.toggle("on", (value !== 0n) !== restsHigh),
  };
}

/**
 * @param {Port} port
 * @returns {Widget}
 */
function numberField(port) {
  const element = make("input", "");
  Object.assign(element, { ariaLabel: port.name, title: "42, 0x2A or 0b101010", spellcheck: false });
  element.addEventListener("change", () => {
    tell({ do: "set", port: port.name, value: element.value, push: false });
    element.blur();
  });
  /** @param {bigint} value */
  const show = (value) => {
    if (document.activeElement !== element) element.value = hex(value, port);
  };
  return { element, show };
}

/**
 * @param {bigint} value
 * @param {number} index
 * @returns {boolean}
 */
function isSet(value, index) {
  return ((value >> BigInt(index)) & 1n) === 1n;
}

/**
 * @param {bigint} value
 * @param {Port} port
 * @returns {string}
 */
function hex(value, port) {
  return `0x${value.toString(16).toUpperCase().padStart(Math.ceil(port.width / 4), "0")}`;
}
