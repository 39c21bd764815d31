// Opening a source file, by the button or by dropping it, and handing a file to the user.

import { languageOfFile } from "../../languages/index.js";
import { decodeSource } from "../../source/decode.js";
import { MAX_SOURCE_BYTES, SOURCE_TOO_LARGE } from "../../source/limits.js";
import { byId, say } from "../page/elements.js";
import { withoutSuffix } from "./catalogue.js";
import { plainWork, type Work } from "./work.js";

async function readSource(file: File): Promise<string> {
  // UTF-16 takes up to twice the bytes.
  if (file.size > 2 * MAX_SOURCE_BYTES) throw new Error(SOURCE_TOO_LARGE);
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(new Error("it is not a file that can be read")));
  const text = decodeSource(new Uint8Array(bytes));
  if (text === undefined) throw new Error("it is not text");
  return text.replace(/\r\n?/g, "\n");
}

export function acceptFiles(onOpen: (name: string, work: Work) => void): void {
  async function open(file: File | undefined): Promise<void> {
    if (file === undefined) return;
    try {
      onOpen(withoutSuffix(file.name), plainWork(languageOfFile(file.name), await readSource(file)));
    } catch (error) {
      say(`Cannot open ${file.name}: ${error instanceof Error ? error.message : error}.`);
    }
  }

  const chooser = byId<HTMLInputElement>("file");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = async () => {
    await open(chooser.files?.[0]);
    // Without this, choosing the same file again would fire no event.
    chooser.value = "";
  };

  // These listen before the editor does, which would paste the file into the open program.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void open(event.dataTransfer.files[0]);
    };
    addEventListener(type, onDrag, { capture: true });
  }
}

export function offerFile(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
