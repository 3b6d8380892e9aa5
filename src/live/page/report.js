// The findings, the display's state, and what the design has printed.

import { fillSection, find, hasChanged, make, setText, showAtEnd } from "./dom.js";

/** The findings that the person has unfolded. @type {Set<string>} */
const unfolded = new Set();

/** @param {import("./server.js").Status} status */
export function showReport({ devices, reports, printed }) {
  const owner = (/** @type {number} */ index) => (devices.length > 1 ? `${devices[index]?.name}:` : "");
  const findings = (reports ?? []).flatMap((report, index) => report.findings.map((it) => ({ ...it, rule: owner(index) + it.rule })));
  const fails = reports?.some((report) => !report.passed) ?? false;
  if (hasChanged("findings", [reports === null, findings])) {
    const cards = findings.map(card);
    if (reports?.length && cards.length === 0) cards.push(make("div", "finding clean", "No rule has been broken."));
    fillSection("findings", cards);
  }
  const count = findings.filter(({ severity }) => severity !== "note").length;
  const verdict = find("verdict", HTMLButtonElement);
  setText(verdict, `${fails ? "failing, " : ""}${count} ${fails ? "finding" : "warning"}${count === 1 ? "" : "s"}`);
  verdict.hidden = count === 0;
  document.body.classList.toggle("failing", fails);

  const states = (reports ?? []).map((report, index) => (devices[index]?.is_display ? report.state : {}));
  if (hasChanged("state", states)) {
    const rows = states.map((state, index) => Object.entries(state).map(([name, value]) => stateRows(owner(index) + name, value)));
    fillSection("state", rows.flat(2));
  }
  find("printing", HTMLElement).hidden = printed === "";
  showAtEnd(find("printed", HTMLElement), printed);
}

find("verdict", HTMLButtonElement).addEventListener("click", () => find("findings", HTMLElement).scrollIntoView());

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
  if (!follows_from) return make("div", `finding ${severity}`, ...heading, make("p", "", message));
  // What merely follows from a cause is folded beneath it.
  const summary = make("summary", "", ...heading);
  const details = make("details", "finding follows", summary, make("p", "", message));
  details.open = unfolded.has(rule);
  // On the press, since a rising count may replace the card before a click is over.
  const toggle = () => {
    details.open = !unfolded.delete(rule);
    if (details.open) unfolded.add(rule);
  };
  summary.addEventListener("pointerdown", toggle);
  summary.addEventListener("click", (event) => {
    event.preventDefault();
    if (event.detail === 0) toggle();
  });
  return details;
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
