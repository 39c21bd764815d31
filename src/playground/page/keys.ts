// The keys that work anywhere on the page, and the dialog that lists them with the editor's.

import { byId } from "./elements.js";

/** The button that a key presses, together with Ctrl or Command. */
const SHORTCUTS: Readonly<Record<string, string>> = { enter: "run", s: "save", o: "open" };
/** The button that a function key presses, as in editors' debuggers. */
const STEPPING_KEYS: Readonly<Record<string, string>> = { F10: "step-over", F11: "step-into", "Shift-F11": "step-out" };

/** The key in lower case. A keyboard without Latin letters, such as a Russian one, gives the letter in its position. */
export function keyOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]+$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

/** F11 keeps its meaning of full screen, except while the Steps tab is in front. */
function steppingButtonOf({ key, shiftKey }: KeyboardEvent): string | undefined {
  return key === "F11" && byId("steps-panel").hidden ? undefined : STEPPING_KEYS[shiftKey ? `Shift-${key}` : key];
}

export function listenForKeys(): void {
  addEventListener("keydown", (event) => {
    if (event.altKey || document.querySelector("dialog[open]")) return;
    const id = event.ctrlKey || event.metaKey ? SHORTCUTS[keyOf(event)] : steppingButtonOf(event);
    if (id === undefined) return;
    event.preventDefault();
    byId(event.shiftKey && id === "run" ? "stop" : id).click();
  });
  byId("show-keys").onclick = () => byId<HTMLDialogElement>("keys").showModal();
}
