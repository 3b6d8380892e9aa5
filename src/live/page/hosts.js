// The hosts: a terminal for each that sends and receives, and the real keyboard as a PS/2 keyboard.

import { fillSection, hasChanged, make, showAtEnd } from "./dom.js";
import { typeInto } from "./hold.js";
import { tell } from "./server.js";

/** @typedef {import("./server.js").Device} Device */

/** The ways to send a line, each with what ends it. @type {Record<string, string>} */
const ENDINGS = { "text + LF": "\n", "text + CR": "\r", "text + CR LF": "\r\n", text: "", hex: "" };
/** The keys whose `KeyboardEvent.code` does not spell their name. @type {Record<string, string>} */
const KEY_NAMES = {
  BracketLeft: "left-bracket",
  BracketRight: "right-bracket",
  ShiftLeft: "shift",
  ShiftRight: "right-shift",
  ControlLeft: "ctrl",
  ControlRight: "right-ctrl",
  AltLeft: "alt",
  AltRight: "right-alt",
  NumpadDecimal: "pad-period",
  NumpadAdd: "pad-plus",
  NumpadSubtract: "pad-minus",
  NumpadMultiply: "pad-star",
  NumpadDivide: "pad-slash",
};

/** What shows each host's news, by the number of its device. @type {Map<number, (host: Device) => void>} */
const views = new Map();

/** @param {Device[]} devices */
export function showHosts(devices) {
  const hosts = [...devices.entries()].filter(([, device]) => !device.is_display);
  if (hasChanged("hosts", hosts.map(([, { name }]) => name))) {
    fillSection("hosts", hosts.map(([device, host]) => (host.keys.length > 0 ? keyboard : terminal)(device, host)));
  }
  for (const [device, host] of hosts) views.get(device)?.(host);
}

/**
 * @param {number} device
 * @param {Device} host
 * @returns {HTMLElement}
 */
function terminal(device, { name, received }) {
  const [screen, line] = [make("pre", "terminal"), make("input", "")];
  const way = make("select", "", ...Object.keys(ENDINGS).map((text) => new Option(text)));
  way.ariaLabel = `How ${name} sends`;
  if (typeof received !== "string") way.value = "hex";
  Object.assign(line, { ariaLabel: name, placeholder: `Send from ${name}`, spellcheck: false });
  line.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") line.blur();
    if (key !== "Enter") return;
    tell({ do: "send", device, form: way.value === "hex" ? "hex" : "text", content: line.value + ENDINGS[way.value] });
    line.value = "";
  });
  views.set(device, (host) => {
    const words = Array.isArray(host.received) ? host.received : [];
    const hex = words.map((word) => word.toString(16).toUpperCase().padStart(2, "0")).join(" ");
    showAtEnd(screen, typeof host.received === "string" ? host.received.replace(/\r\n?/g, "\n") : hex);
  });
  return make("div", "host", screen, make("div", "line", line, way));
}

/**
 * @param {number} device
 * @param {Device} host
 * @returns {HTMLElement}
 */
function keyboard(device, { name, keys }) {
  const [isPlugged, down] = [make("input", ""), make("span", "value")];
  Object.assign(isPlugged, { type: "checkbox", checked: true });
  typeInto(({ code }) => {
    const key = 1 + keys.findIndex((each) => each.name === keyName(code));
    return isPlugged.checked && key > 0 ? (pressed) => tell({ do: "key", device, key, pressed }) : undefined;
  });
  views.set(device, (host) => {
    down.textContent = host.keys.filter((key) => key.pressed).map((key) => key.name).join(" ");
  });
  return make("label", "row host", isPlugged, make("span", "name", `Typing goes to ${name}`), down);
}

/**
 * The name that `--press` takes.
 * @param {string} code
 * @returns {string}
 */
function keyName(code) {
  const words = code.replace(/^(Key|Digit|Arrow)/, "").replace("Numpad", "pad-");
  return KEY_NAMES[code] ?? words.replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase();
}
