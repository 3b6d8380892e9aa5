// Keeps the page up to date, and wires the buttons of its top bar.

import { find, setText, timeText } from "./dom.js";
import { showHosts } from "./hosts.js";
import { openInspecting } from "./inspecting.js";
import { drawNextPicture, savePictures, showKeys } from "./panel.js";
import { showPorts } from "./ports.js";
import { showReport } from "./report.js";
import { openSaving } from "./saving.js";
import { ENDED, keepPolling, sleep, tell } from "./server.js";

const STATUS_MS = 80;
/** A server that takes longer over the status has been suspended. */
const PATIENCE_MS = 3000;
/** From this speed on, a run counts as keeping up. */
const REAL_TIME = 0.95;

/** @type {import("./server.js").Status | undefined} */
let latest;

/** @param {string} id */
const button = (id) => find(id, HTMLButtonElement);

/** @param {import("./server.js").Status} status */
function show(status) {
  latest = status;
  const { phase, speed, title } = status;
  document.title = `${title} · pinframe`;
  setText(find("title", HTMLElement), title);
  setText(find("time", HTMLElement), timeText(status.time_ns));
  setText(find("speed", HTMLElement), phase === "running" && speed !== null ? speedText(speed) : "");
  showPhase(phase, status.problem);
  showKeys(status.devices, status.turn);
  showHosts(status.devices);
  showPorts("inputs", status.inputs);
  showPorts("outputs", status.outputs);
  showReport(status);
}

/**
 * @param {number} speed
 * @returns {string}
 */
function speedText(speed) {
  return speed >= REAL_TIME ? "real time" : `${speed.toPrecision(2)} × real time`;
}

/**
 * @param {import("./server.js").Status["phase"] | "disconnected" | "suspended"} phase
 * @param {string | null} problem
 */
function showPhase(phase, problem) {
  const canRun = phase === "running" || phase === "paused";
  const badge = find("phase", HTMLElement);
  setText(badge, phase);
  badge.className = `badge ${phase}`;
  setText(button("pause"), phase === "paused" ? "Run" : "Pause");
  button("pause").disabled = !canRun;
  button("step").disabled = !canRun;
  button("reset").disabled = phase === "disconnected" || phase === "suspended";
  for (const id of ["board", "inputs"]) find(id, HTMLElement).inert = !canRun;
  button("save-test").disabled = !canRun && phase !== "ended";
  button("save-picture").disabled = Boolean(find("board", HTMLElement).hidden);
  button("inspect").disabled = button("save-picture").disabled || button("reset").disabled || phase === "building";
  find("board", HTMLElement).classList.toggle("stale", !canRun && phase !== "ended");
  find("problem", HTMLElement).hidden = problem === null;
  find("hint", HTMLElement).hidden = !canRun;
  setText(find("problem-title", HTMLElement), phase === "failed" ? "Mend this and save, or press Reset" : "No answer");
  setText(find("problem-text", HTMLElement), problem ?? "");
}

button("pause").addEventListener("click", () => tell({ do: latest?.phase === "paused" ? "resume" : "pause" }));
button("step").addEventListener("click", () => tell({ do: "step" }));
button("reset").addEventListener("click", () => tell({ do: "reset" }));
button("inspect").addEventListener("click", () => latest && openInspecting(latest));
button("save-picture").addEventListener("click", savePictures);
button("save-test").addEventListener("click", () => latest && openSaving(latest));

// A page that goes away cannot say when its keys come up.
addEventListener("pagehide", () => navigator.sendBeacon("command", JSON.stringify({ do: "release" })));
tell({ do: "release" });

/** @param {unknown} error */
function showSilence(error) {
  const isSuspended = error instanceof DOMException && error.name === "TimeoutError";
  if (isSuspended) showPhase("suspended", "pinframe does not answer. If Ctrl-Z has stopped it, type fg in its terminal.");
  else showPhase("disconnected", ENDED);
}

void keepPolling(drawNextPicture, showSilence);
void keepPolling(async () => {
  show(await (await fetch("status", { signal: AbortSignal.timeout(PATIENCE_MS) })).json());
  await sleep(STATUS_MS);
}, showSilence);
