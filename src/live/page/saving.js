// The dialog of "Save as test".

import { find } from "./dom.js";
import { ask, tell } from "./server.js";

const dialog = find("saving", HTMLDialogElement);
const about = find("saving-about", HTMLElement);
const name = find("test-name", HTMLInputElement);
const entry = find("entry", HTMLElement);
const problem = find("saving-problem", HTMLElement);
const confirmButton = find("saving-confirm", HTMLButtonElement);

/**
 * Pauses, so that the test expects the picture that is on the page, and asks for a name.
 * @param {boolean} passes Whether the run has broken no rule so far.
 * @param {boolean} isRunning If so, it runs on once the dialog is closed.
 */
export function openSaving(passes, isRunning) {
  if (isRunning) dialog.addEventListener("close", () => tell({ do: "resume" }), { once: true });
  tell({ do: "pause" });
  about.textContent = "The test replays all that you have done since power-on, and expects this picture.";
  problem.textContent = passes ? "" : "This run has findings that fail it, so its test will fail too.";
  name.value = "";
  name.hidden = false;
  confirmButton.hidden = false;
  entry.hidden = true;
  dialog.showModal();
}

find("saving-form", HTMLFormElement).addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    entry.textContent = await ask({ do: "save", name: name.value });
    about.textContent = "This is now in pinframe.toml, and its fixture is saved. Run it with: pinframe test";
    problem.textContent = "";
    name.hidden = true;
    confirmButton.hidden = true;
    entry.hidden = false;
  } catch (error) {
    problem.textContent = error instanceof Error ? error.message : String(error);
  }
});

find("saving-close", HTMLButtonElement).addEventListener("click", () => dialog.close());
