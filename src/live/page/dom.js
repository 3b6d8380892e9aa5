// Builds elements. Text only ever goes in as text, since names and messages come from the design.

/**
 * The element of index.html with this id.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Leaves text that is the same alone, so that it can be selected.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * As `setText`, and scrolls on with the text unless the person has scrolled back.
 * @param {HTMLElement} box
 * @param {string} text
 */
export function showAtEnd(box, text) {
  const wasAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 2;
  setText(box, text);
  if (wasAtEnd) box.scrollTop = box.scrollHeight;
}

/**
 * Fills the list `id` of the side bar, and hides its section if that leaves it empty.
 * @param {string} id
 * @param {(Node | string)[]} children
 */
export function fillSection(id, children) {
  const list = find(id, HTMLElement);
  list.replaceChildren(...children);
  if (list.parentElement) list.parentElement.hidden = children.length === 0;
}

/** @type {Map<string, string>} */
const lastSeen = new Map();

/**
 * Whether `data` differs from what the last call gave under this name.
 * @param {string} name
 * @param {unknown} data
 * @returns {boolean}
 */
export function hasChanged(name, data) {
  const json = JSON.stringify(data);
  const changed = lastSeen.get(name) !== json;
  lastSeen.set(name, json);
  return changed;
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
