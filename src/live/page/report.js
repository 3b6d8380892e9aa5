// The findings, the display's state, and what the design has printed.

import { fillSection, find, hasChanged, make } from "./dom.js";

/** @param {import("./server.js").Status} status */
export function showReport({ report, printed }) {
  if (hasChanged("findings", report?.findings ?? null)) {
    const cards = (report?.findings ?? []).map(card);
    if (report && cards.length === 0) cards.push(make("div", "finding clean", "No rule has been broken."));
    fillSection("findings", cards);
  }
  if (hasChanged("state", report?.state ?? null)) {
    fillSection("state", Object.entries(report?.state ?? {}).flatMap(([name, value]) => stateRows(name, value)));
  }
  if (hasChanged("printed", printed)) {
    const box = find("printed", HTMLElement);
    const wasAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 2;
    fillSection("printed", printed ? [printed] : []);
    if (wasAtEnd) box.scrollTop = box.scrollHeight;
  }
}

/**
 * @param {number} nanoseconds
 * @returns {string}
 */
export function timeText(nanoseconds) {
  if (nanoseconds >= 1e9) return `${(nanoseconds / 1e9).toFixed(3)} s`;
  if (nanoseconds >= 1e6) return `${(nanoseconds / 1e6).toFixed(1)} ms`;
  return `${(nanoseconds / 1e3).toFixed(1)} µs`;
}

/**
 * @param {import("./server.js").Finding} finding
 * @returns {HTMLElement}
 */
function card({ rule, severity, count, first_ns, message, follows_from }) {
  const when = `${severity} at ${timeText(first_ns)}${count > 1 ? `, ${count} times` : ""}`;
  const heading = [make("strong", "", rule), make("small", "", when)];
  // What merely follows from a cause is folded beneath it.
  if (follows_from) return make("details", "finding follows", make("summary", "", ...heading), make("p", "", message));
  return make("div", `finding ${severity}`, ...heading, make("p", "", message));
}

/**
 * A row for each value, however deep, under the name that `--expect-state` takes.
 * @param {string} name
 * @param {unknown} value
 * @returns {HTMLElement[]}
 */
function stateRows(name, value) {
  const isObject = (/** @type {unknown} */ item) => typeof item === "object" && item !== null;
  let text = JSON.stringify(value);
  if (Array.isArray(value) && !value.some(isObject)) {
    const isBits = value.every((item) => typeof item === "boolean");
    text = isBits ? value.map(Number).join("") : value.join(typeof value[0] === "string" ? "\n" : " ");
  } else if (isObject(value)) {
    return Object.entries(value).flatMap(([key, inner]) => stateRows(`${name}.${key}`, inner));
  }
  return [make("div", "row", make("span", "name", name), make("span", "value", text))];
}
