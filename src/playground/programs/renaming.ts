// The dialog that renames the open program.

import { byId } from "../page/elements.js";
import type { Workspace } from "./workspace.js";

export function offerRenaming(workspace: Workspace): void {
  const dialog = byId<HTMLDialogElement>("renaming");
  const field = byId<HTMLInputElement>("new-name");
  byId("rename").onclick = () => {
    field.value = workspace.current.name;
    dialog.showModal();
    field.select();
  };
  byId("keep-name").onclick = () => dialog.close();
  dialog.onsubmit = () => workspace.rename(field.value.trim());
}
