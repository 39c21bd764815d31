// The keys that work anywhere on the page, and the dialog that lists them with the editor's.

import { byId } from "./elements.js";

/** The button that a key presses, together with Ctrl or Command. */
const SHORTCUTS: Readonly<Record<string, string>> = { enter: "run", s: "save", o: "open" };

/** The key in lower case. A keyboard without Latin letters, such as a Russian one, gives the letter in its position. */
export function keyOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]+$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

export function listenForKeys(): void {
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
    const id = SHORTCUTS[keyOf(event)];
    if (id === undefined) return;
    event.preventDefault();
    byId(event.shiftKey && id === "run" ? "stop" : id).click();
  });
  byId("show-keys").onclick = () => byId<HTMLDialogElement>("keys").showModal();
}
