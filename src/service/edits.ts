// Makes the changes that the service answers with.

import type { Edit } from "./types.js";

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts = edits.map(({ from, insert }, index) => text.slice(edits[index - 1]?.to ?? 0, from) + insert);
  return parts.join("") + text.slice(edits.at(-1)?.to ?? 0);
}
