// Keeps the page up to date, and wires the buttons of its top bar.

import { find, setText } from "./dom.js";
import { drawNextPicture, savePicture, showKeys } from "./panel.js";
import { showPorts } from "./ports.js";
import { showReport, timeText } from "./report.js";
import { openSaving } from "./saving.js";
import { keepPolling, sleep, tell } from "./server.js";

const STATUS_MS = 80;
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
  showKeys(status.keys, status.turn);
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
 * @param {import("./server.js").Status["phase"] | "disconnected"} phase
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
  button("reset").disabled = phase === "disconnected";
  button("save-test").disabled = !canRun && phase !== "ended";
  button("save-picture").disabled = Boolean(find("board", HTMLElement).hidden);
  find("board", HTMLElement).classList.toggle("stale", !canRun && phase !== "ended");
  find("problem", HTMLElement).hidden = problem === null;
  find("hint", HTMLElement).hidden = !canRun;
  setText(find("problem-title", HTMLElement), phase === "failed" ? "Mend this and save, or press Reset" : "No answer");
  setText(find("problem-text", HTMLElement), problem ?? "");
}

button("pause").addEventListener("click", () => tell({ do: latest?.phase === "paused" ? "resume" : "pause" }));
button("step").addEventListener("click", () => tell({ do: "step" }));
button("reset").addEventListener("click", () => tell({ do: "reset" }));
button("save-picture").addEventListener("click", savePicture);
button("save-test").addEventListener("click", () => openSaving(latest?.report?.passed ?? true, latest?.phase === "running"));

const disconnected = () => showPhase("disconnected", "pinframe has ended. Start it again, and open its new address.");
void keepPolling(drawNextPicture, disconnected);
void keepPolling(async () => {
  show(await (await fetch("status")).json());
  await sleep(STATUS_MS);
}, disconnected);
