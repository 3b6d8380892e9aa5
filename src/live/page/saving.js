// The dialog of "Save as test".

import { find } from "./dom.js";
import { ask, tell } from "./server.js";

const dialog = find("saving", HTMLDialogElement);
const about = find("saving-about", HTMLElement);
const name = find("test-name", HTMLInputElement);
const entry = find("entry", HTMLElement);
const problem = find("saving-problem", HTMLElement);
const confirmButton = find("saving-confirm", HTMLButtonElement);

/** The run that was on the page when the dialog opened. */
let run = 0;

/**
 * Pauses, so that the test expects what is on the page, and asks for a name.
 * @param {import("./server.js").Status} status
 */
export function openSaving(status) {
  const passes = status.reports?.every((report) => report.passed) ?? true;
  run = status.run;
  if (status.phase === "running") dialog.addEventListener("close", () => tell({ do: "resume" }), { once: true });
  tell({ do: "pause" });
  about.textContent = "The test replays all that you have done since power-on, and expects what is on the page now.";
  problem.textContent = passes ? "" : "This run has findings that fail it, so its test will fail too.";
  name.value = "";
  name.hidden = false;
  confirmButton.hidden = false;
  entry.hidden = true;
  dialog.showModal();
}

find("saving-form", HTMLFormElement).addEventListener("submit", async (event) => {
  event.preventDefault();
  if (confirmButton.disabled) return;
  confirmButton.disabled = true;
  try {
    entry.textContent = await ask({ do: "save", name: name.value, run });
    about.textContent = "This is now in pinframe.toml, with its fixtures. Run it with: pinframe test";
    problem.textContent = "";
    name.hidden = true;
    confirmButton.hidden = true;
    entry.hidden = false;
  } catch (error) {
    problem.textContent = error instanceof Error ? error.message : String(error);
  }
  confirmButton.disabled = false;
});

find("saving-close", HTMLButtonElement).addEventListener("click", () => dialog.close());
