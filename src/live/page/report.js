// The findings, the display's state, and what the design has printed.

import { fillSection, find, hasChanged, make, setText, showAtEnd, timeText } from "./dom.js";
import { downloadTrace } from "./inspecting.js";

/** The findings that the person has unfolded. @type {Set<string>} */
const unfolded = new Set();

/** @param {import("./server.js").Status} status */
export function showReport({ run, devices, reports, printed }) {
  const owner = (/** @type {number} */ index) => (devices.length > 1 ? `${devices[index]?.name}:` : "");
  const findings = (reports ?? []).flatMap((report, index) => report.findings.map((it) => ({ ...it, rule: owner(index) + it.rule })));
  const fails = reports?.some((report) => !report.passed) ?? false;
  if (hasChanged("findings", [run, reports === null, findings])) {
    const cards = findings.map((finding) => card(finding, run));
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
 * @param {import("./server.js").Finding} finding
 * @param {number} run
 * @returns {HTMLElement}
 */
function card({ rule, severity, count, first_ns, message, follows_from }, run) {
  const when = `${severity} at ${timeText(first_ns)}${count > 1 ? `, ${count} times` : ""}`;
  const heading = [make("strong", "", rule), make("small", "", when)];
  const trace = Object.assign(make("button", "", "Trace"), { title: "Download the signals around this moment" });
  onPress(trace, () => void downloadTrace(run, first_ns));
  const text = make("p", "", message, ...(severity === "note" ? [] : [trace]));
  if (!follows_from) return make("div", `finding ${severity}`, ...heading, text);
  // What merely follows from a cause is folded beneath it.
  const summary = make("summary", "", ...heading);
  const details = make("details", "finding follows", summary, text);
  details.open = unfolded.has(rule);
  onPress(summary, () => {
    details.open = !unfolded.delete(rule);
    if (details.open) unfolded.add(rule);
  });
  return details;
}

/**
 * Acts on the press, since a rising count may replace a card before a click is over.
 * @param {HTMLElement} element
 * @param {() => void} act
 */
function onPress(element, act) {
  element.addEventListener("pointerdown", (event) => event.button === 0 && act());
  element.addEventListener("click", (event) => {
    event.preventDefault();
    if (event.detail === 0) act();
  });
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
