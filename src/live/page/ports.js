// The design's own ports: switches, buttons and number fields for inputs, lamps and numbers for outputs.

import { fillSection, find, hasChanged, make, setText } from "./dom.js";
import { makeHoldable, shortcutsIn } from "./hold.js";
import { choicesFor, choose, label } from "./inputs.js";
import { tell } from "./server.js";

/** @typedef {import("./server.js").Port} Port */
/** @typedef {{element: HTMLElement, show: (value: bigint) => void}} Widget */

/** More bits than this get a line of their own. */
const FEW_BITS = 4;

/** @type {Record<string, Widget[]>} */
const rows = {};
/** Counts the person's changes to the inputs' kinds and keys. */
let changes = 0;

/**
 * @param {"inputs" | "outputs"} side
 * @param {Port[]} ports
 */
export function showPorts(side, ports) {
  if (hasChanged(side, [changes, ports.map(({ name, bits, width }) => [name, bits, width])])) {
    const choices = side === "inputs" ? choicesFor(ports, shortcutsIn(find("board", HTMLElement))) : undefined;
    rows[side] = ports.map((port, index) => (choices ? inputRow(port, choices[index]) : outputRow(port)));
    fillSection(side, rows[side].map((row) => row.element));
  }
  for (const [index, port] of ports.entries()) rows[side][index].show(BigInt(port.value));
}

/**
 * @param {Port} port
 * @param {import("./inputs.js").Choice} choice
 * @returns {Widget}
 */
function inputRow(port, choice) {
  const widget =
    choice.kind === "switch"
      ? row(port, port.bits.map(toggle), port.width > 1 ? numberField(port) : undefined)
      : row(port, port.bits.map((bit, index) => pushButton(bit, choice.kind === "low", choice.shortcuts[index])), undefined);
  if (port.bits.length === 0) return widget;
  const name = make("button", "name", port.name);
  name.title = `Change the kind and the keys of ${port.name}`;
  name.addEventListener("click", () =>
    choose(port, choice, ({ kind }) => {
      changes++;
      if (kind !== "switch") tell({ do: "set", port: port.name, value: kind === "low" ? `0b${"1".repeat(port.width)}` : "0" });
    }),
  );
  widget.element.firstChild?.replaceWith(name);
  return widget;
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
    tell({ do: "set", port: bit, value: String(value) });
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
  makeHoldable(button, shortcut, (pressed) => tell({ do: "push", port: bit, pressed, is_active_low: restsHigh }));
  return {
    element: make("span", "bit", button, make("kbd", "", label(shortcut ?? ""))),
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
  let before = "";
  element.addEventListener("focus", () => {
    before = element.value;
  });
  element.addEventListener("mousedown", (event) => {
    if (document.activeElement === element) return;
    // Left to itself, the click would put the caret back.
    event.preventDefault();
    element.focus();
    element.select();
  });
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") element.value = before;
    if (key === "Escape" || key === "Enter") element.blur();
  });
  element.addEventListener("blur", () => {
    getSelection()?.removeAllRanges();
    if (element.value !== before) tell({ do: "set", port: port.name, value: element.value });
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
