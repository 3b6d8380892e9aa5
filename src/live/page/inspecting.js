// The dialog of "Inspect", and the download of a trace. `inspection.rs` has the other half.

import { find, make, setText, timeText } from "./dom.js";
import { ask, post, tell, toast } from "./server.js";

/** @typedef {{device: number, name: string, width: number, height: number, rgb: string}} RawFrame */
/** @typedef {{at_ns: number, command: string} | null} LastWrite */

const dialog = find("inspecting", HTMLDialogElement);
const frames = find("frames", HTMLElement);
const about = find("dot", HTMLElement);
const traceButton = find("trace-dot", HTMLButtonElement);

/** The run that was on the page when the dialog opened. */
let run = 0;
/** When the dot that is described was written. */
let writtenNs = 0;
/** A click has chosen the dot, so that the pointer can leave it. */
let isHeld = false;
/** Counts the questions, so that only the last one's answer is shown. */
let asked = 0;

/**
 * Pauses, and shows each display's exact picture.
 * @param {import("./server.js").Status} status
 */
export async function openInspecting(status) {
  if (status.phase === "running") dialog.addEventListener("close", () => tell({ do: "resume" }), { once: true });
  tell({ do: "pause" });
  [run, isHeld, traceButton.disabled] = [status.run, false, true];
  frames.replaceChildren();
  setText(about, "Point at a dot, and click to hold it.");
  dialog.showModal();
  try {
    /** @type {RawFrame[]} */
    const shown = JSON.parse(await ask({ do: "frames", run }));
    frames.replaceChildren(...shown.map(frameView));
  } catch (error) {
    setText(about, reasonOf(error));
  }
}

/**
 * @param {RawFrame} frame
 * @returns {HTMLElement}
 */
function frameView(frame) {
  const { name, width, height, rgb } = frame;
  const [canvas, marker] = [make("canvas", ""), make("div", "marker")];
  Object.assign(canvas, { width, height, role: "img", ariaLabel: name });
  const dots = new ImageData(width, height);
  for (let dot = 0; dot < width * height; dot++) {
    const colour = parseInt(rgb.slice(6 * dot, 6 * dot + 6), 16);
    dots.data.set([colour >> 16, (colour >> 8) & 255, colour & 255, 255], 4 * dot);
  }
  canvas.getContext("2d")?.putImageData(dots, 0, 0);

  /** @param {MouseEvent} event */
  const point = ({ offsetX, offsetY }) => {
    const within = (/** @type {number} */ share, /** @type {number} */ count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const [x, y] = [within(offsetX / canvas.clientWidth, width), within(offsetY / canvas.clientHeight, height)];
    const percent = (/** @type {number} */ share) => `${100 * share}%`;
    Object.assign(marker.style, { left: percent(x / width), top: percent(y / height), width: percent(1 / width), height: percent(1 / height) });
    frames.querySelector(".marker")?.remove();
    canvas.after(marker);
    void describe(frame, x, y);
  };
  canvas.addEventListener("pointermove", (event) => isHeld || point(event));
  canvas.addEventListener("click", (event) => {
    isHeld = true;
    point(event);
  });
  const view = make("div", "frame", canvas);
  view.style.setProperty("--aspect", String(width / height));
  return view;
}

/**
 * @param {RawFrame} frame
 * @param {number} x
 * @param {number} y
 */
async function describe({ device, width, rgb }, x, y) {
  const [question, start] = [++asked, 6 * (y * width + x)];
  try {
    /** @type {LastWrite} */
    const write = JSON.parse(await ask({ do: "dot", run, device, x, y }));
    if (question !== asked) return;
    const history = write ? `was last written at ${exactTime(write.at_ns)} by ${write.command}` : "has no write on record";
    setText(about, `(${x}, ${y}) is #${rgb.slice(start, start + 6)}, and ${history}`);
    [writtenNs, traceButton.disabled] = [write?.at_ns ?? 0, write === null];
  } catch (error) {
    setText(about, reasonOf(error));
  }
}

/**
 * Has pinframe play the run again, and downloads the trace around a moment.
 * @param {number} ofRun
 * @param {number} nanoseconds
 * @param {(text: string) => void} say Tells the person how it goes.
 */
export async function downloadTrace(ofRun, nanoseconds, say = toast) {
  say(`Playing the run again, for a trace around ${timeText(nanoseconds)}…`);
  try {
    const file = await (await post({ do: "trace", run: ofRun, at_ns: nanoseconds })).blob();
    const link = Object.assign(make("a", ""), { href: URL.createObjectURL(file), download: `trace-${nanoseconds}ns.fst` });
    link.click();
    URL.revokeObjectURL(link.href);
    say(`Downloaded ${link.download}`);
  } catch (error) {
    say(reasonOf(error));
  }
}

/**
 * Not rounded, so that it can be found in a trace.
 * @param {number} nanoseconds
 */
function exactTime(nanoseconds) {
  return nanoseconds < 1e6 ? `${nanoseconds / 1e3} µs` : `${nanoseconds / 1e6} ms`;
}

/** @param {unknown} error */
function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

traceButton.addEventListener("click", () => downloadTrace(run, writtenNs, (text) => setText(about, text)));
find("inspecting-close", HTMLButtonElement).addEventListener("click", () => dialog.close());
