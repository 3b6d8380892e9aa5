// What the page asks of pinframe, and the shapes of the answers. `status.rs` has their other half.

import { find } from "./dom.js";

/**
 * @typedef {object} Port
 * @property {string} name
 * @property {number} width
 * @property {string[]} bits The name of each bit, the lowest first. Empty if there are many.
 * @property {string} value In hexadecimal, with 0x.
 * @property {string} rest Its value when the run began.
 */

/**
 * @typedef {object} Key
 * @property {string} name
 * @property {number} x Its middle, as a share of the picture's width.
 * @property {number} y
 * @property {number} width
 * @property {boolean} pressed
 */

/**
 * @typedef {object} Device
 * @property {string} name
 * @property {boolean} is_display Or else it is a host.
 * @property {Key[]} keys
 * @property {string | number[] | null} received What a host has had from the design.
 */

/**
 * @typedef {object} Finding
 * @property {string} rule
 * @property {string} severity
 * @property {number} count
 * @property {number} first_ns
 * @property {string} message
 * @property {string} [follows_from] The rule of its cause.
 */

/**
 * @typedef {object} Status
 * @property {string} title
 * @property {number} run Counts the power-ons.
 * @property {"building" | "running" | "paused" | "ended" | "failed"} phase
 * @property {string | null} problem
 * @property {number} time_ns
 * @property {number | null} speed Simulated time over real time.
 * @property {number | null} turn By how many quarters the board is turned; null if the picture shows no board.
 * @property {Device[]} devices
 * @property {Port[]} inputs
 * @property {Port[]} outputs
 * @property {string} printed
 * @property {{passed: boolean, findings: Finding[], state: Record<string, unknown>}[] | null} reports One for each device.
 */

/**
 * @typedef {{do: "pause" | "resume" | "step" | "reset" | "release"}
 *   | {do: "key", device: number, key: number, pressed: boolean}
 *   | {do: "push", port: string, pressed: boolean, is_active_low: boolean}
 *   | {do: "set", port: string, value: string}
 *   | {do: "send", device: number, form: "text" | "hex", content: string}
 *   | {do: "frames", run: number}
 *   | {do: "dot", run: number, device: number, x: number, y: number}
 *   | {do: "trace", run: number, at_ns: number}
 *   | {do: "save", name: string, run: number}} Command
 */

export const ENDED = "pinframe has ended. Start it again, and open its new address.";
const TOAST_MS = 5000;
const RETRY_MS = 1000;

/** @type {Promise<unknown>} */
let lastSent = Promise.resolve();
let toastTimer = 0;

/**
 * Sends a command at once.
 * @param {Command} command
 * @returns {Promise<Response>} It rejects with the reason for a refusal.
 */
export async function post(command) {
  const response = await fetch("command", { method: "POST", body: JSON.stringify(command) }).catch(() => {
    throw new Error(ENDED);
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * Sends a command once those before it are done, so that no release overtakes its press.
 * @param {Command} command
 * @returns {Promise<string>} The answer. It rejects with the reason for a refusal.
 */
export function ask(command) {
  const answer = lastSent.then(async () => (await post(command)).text());
  lastSent = answer.catch(() => undefined);
  return answer;
}

/**
 * As `ask`, and shows a refusal for a moment.
 * @param {Command} command
 */
export function tell(command) {
  ask(command).catch((/** @type {Error} */ error) => toast(error.message));
}

/**
 * Shows `text` for a moment.
 * @param {string} text
 */
export function toast(text) {
  const box = find("toast", HTMLElement);
  box.textContent = text;
  box.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => box.toggleAttribute("hidden", true), TOAST_MS);
}

/**
 * Calls `poll` again and again, but not while the tab is hidden.
 * @param {() => Promise<void>} poll
 * @param {(error: unknown) => void} failed
 */
export async function keepPolling(poll, failed) {
  for (;;) {
    try {
      await poll();
    } catch (error) {
      failed(error);
      await sleep(RETRY_MS);
    }
    if (document.hidden) await new Promise(requestAnimationFrame);
  }
}

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
