// Whether an input is switches or push buttons, and which keys press it: a guess from its name, or the person's choice.

import { find, make } from "./dom.js";

/** @typedef {import("./server.js").Port} Port */
/**
 * @typedef {object} Choice
 * @property {"switch" | "high" | "low"} kind A push button goes by the level that it gives while it is down.
 * @property {string[]} shortcuts For each bit, the lowest first. Empty for none.
 */

const BUTTON_WORD = /^(btn.?|buttons?|keys?|pb|push|up|down|left|right|fire|jump|start)$/;
/** These say which way a port goes, or at what level, and not what it is. */
const IDLE_WORD = /^(|n|b|i|in|raw)$/;
const OPPOSITES = [["up", "down"], ["left", "right"]];
const MOST_BUTTONS = 8;
const LETTERS = "asdfghjklzxcvbnm";
/** @type {Record<string, string>} */
const SYMBOLS = { arrowup: "↑", arrowdown: "↓", arrowleft: "←", arrowright: "→", " ": "␣" };
/** @type {Record<string, string>} */
const DIGILENT_NAMES = { btnu: "up", btnd: "down", btnl: "left", btnr: "right" };

const dialog = find("choosing", HTMLDialogElement);
const kindList = find("input-kind", HTMLSelectElement);
const keyList = find("input-keys", HTMLElement);

/**
 * No two buttons get one key, and the person's choices come first.
 * @param {Port[]} ports
 * @param {string[]} taken The shortcuts that other buttons have.
 * @returns {Choice[]}
 */
export function choicesFor(ports, taken) {
  const chosen = ports.map(remembered);
  const used = new Set([...taken, ...chosen.flatMap((choice) => choice?.shortcuts ?? [])]);
  return ports.map((port, index) => chosen[index] ?? guess(port, used));
}

/**
 * @param {Port} port
 * @returns {Choice | undefined}
 */
function remembered({ name, width }) {
  return JSON.parse(sessionStorage.getItem(`${name}/${width}`) ?? "null") ?? undefined;
}

/**
 * @param {Port} port
 * @param {Set<string>} used It gets the shortcuts of this one too.
 * @returns {Choice}
 */
function guess({ name, width, rest }, used) {
  const parts = name.replace(/([a-z]{2})([A-Z][a-z])/g, "$1_$2").toLowerCase().split(/[^a-z]+/);
  const words = parts.filter((word) => !IDLE_WORD.test(word)).map((word) => DIGILENT_NAMES[word] ?? word);
  // `key_code` is a code, and `up_down` a direction.
  const isButton =
    width <= MOST_BUTTONS &&
    (width === 1 ? words : words.slice(-1)).some((word) => BUTTON_WORD.test(word)) &&
    !OPPOSITES.some((pair) => pair.every((word) => words.includes(word)));
  if (!isButton) return { kind: "switch", shortcuts: [] };
  const arrow = words.map((word) => `arrow${word}`).reverse().find((key) => key in SYMBOLS);
  const free = [...(arrow && width === 1 ? [arrow] : []), ...LETTERS].filter((key) => !used.has(key));
  const shortcuts = Array.from({ length: width }, (_, bit) => free[width - 1 - bit] ?? "");
  shortcuts.forEach((key) => used.add(key));
  return { kind: BigInt(rest) === 0n ? "high" : "low", shortcuts };
}

/**
 * @param {string} shortcut
 * @returns {string}
 */
export function label(shortcut) {
  return SYMBOLS[shortcut] ?? shortcut.toUpperCase();
}

/**
 * Lets the person change `choice`.
 * @param {Port} port
 * @param {Choice} choice
 * @param {(choice: Choice) => void} changed
 */
export function choose(port, choice, changed) {
  const shortcuts = port.bits.map((_, bit) => choice.shortcuts[bit] ?? "");
  find("input-name", HTMLElement).textContent = port.name;
  kindList.value = choice.kind;
  kindList.onchange = () => keyList.toggleAttribute("hidden", kindList.value === "switch");
  keyList.hidden = choice.kind === "switch";
  keyList.replaceChildren(...port.bits.map((name, bit) => keyField(name, shortcuts, bit)).reverse());
  find("choosing-form", HTMLFormElement).onsubmit = () => {
    const kind = /** @type {Choice["kind"]} */ (kindList.value);
    const chosen = { kind, shortcuts: kind === "switch" ? [] : shortcuts };
    sessionStorage.setItem(`${port.name}/${port.width}`, JSON.stringify(chosen));
    changed(chosen);
  };
  dialog.showModal();
}

/**
 * Takes the key that is typed into it as that of `bit`.
 * @param {string} name
 * @param {string[]} shortcuts
 * @param {number} bit
 * @returns {HTMLElement}
 */
function keyField(name, shortcuts, bit) {
  const field = make("input", "");
  Object.assign(field, { value: label(shortcuts[bit]), placeholder: "Type a key", readOnly: true });
  field.addEventListener("keydown", (event) => {
    if (["Tab", "Escape", "Shift"].includes(event.key)) return;
    event.preventDefault();
    shortcuts[bit] = event.key === "Backspace" ? "" : event.key.toLowerCase();
    field.value = label(shortcuts[bit]);
  });
  return make("label", "row", make("span", "name", name), field);
}
