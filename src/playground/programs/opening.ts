// Opening a source file, by the button or by dropping it.

import { languageOfFile } from "../../languages/index.js";
import { decodeSource, INVALID_BYTE } from "../../source/decode.js";
import { MAX_SOURCE_BYTES, SOURCE_TOO_LARGE } from "../../source/limits.js";
import { byId, say } from "../page/elements.js";
import type { Notice } from "../page/notice.js";
import { withoutSuffix } from "./catalogue.js";
import { CODE_PAGES, decodeAs, guessCodePage } from "./code-pages.js";
import type { WorkForm } from "./form.js";
import { plainWork } from "./work.js";
import type { Workspace } from "./workspace.js";

async function read(file: File): Promise<{ bytes: Uint8Array; text: string }> {
  // UTF-16 takes up to twice the bytes.
  if (file.size > 2 * MAX_SOURCE_BYTES) throw new Error(SOURCE_TOO_LARGE);
  const buffer = await file.arrayBuffer().catch(() => Promise.reject(new Error("it is not a file that can be read")));
  const bytes = new Uint8Array(buffer);
  const text = decodeSource(bytes);
  if (text === undefined) throw new Error("it is not text");
  return { bytes, text };
}

function withPlainLineBreaks(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export class FileOpener {
  constructor(
    private readonly workspace: Workspace,
    private readonly form: WorkForm,
    private readonly notice: Notice,
  ) {}

  listen(): void {
    const chooser = byId<HTMLInputElement>("file");
    byId("open").onclick = () => chooser.click();
    chooser.onchange = async () => {
      await this.openAll(chooser.files);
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
        if (type === "drop") void this.openAll(event.dataTransfer.files);
      };
      addEventListener(type, onDrag, { capture: true });
    }
  }

  private async openAll(files: FileList | null): Promise<void> {
    for (const file of [...(files ?? [])]) {
      try {
        const { bytes, text } = await read(file);
        if (INVALID_BYTE.test(text)) this.openInCodePage(file.name, bytes, text);
        else this.open(file.name, text);
      } catch (error) {
        const complaint = `Cannot open ${file.name}: ${error instanceof Error ? error.message : error}.`;
        this.notice.show(complaint);
        say(complaint);
      }
    }
  }

  private open(fileName: string, text: string): void {
    const work = plainWork(languageOfFile(fileName), withPlainLineBreaks(text));
    this.workspace.openFile(fileName, withoutSuffix(fileName), work);
  }

  /** Opens the file by a guess at its encoding, says so, and lets the user choose another. */
  private openInCodePage(fileName: string, bytes: Uint8Array, text: string): void {
    const choice = Object.assign(document.createElement("select"), { ariaLabel: "The file's encoding" });
    choice.append(...Object.entries(CODE_PAGES).map(([label, title]) => new Option(title, label)));
    choice.value = guessCodePage(text);
    let shown: string | undefined;
    choice.onchange = () => decode();
    const decode = (): void => {
      const isUnedited = this.form.work.source === shown;
      shown = withPlainLineBreaks(decodeAs(choice.value, bytes, text));
      if (isUnedited) {
        this.form.editor.replaceText(shown);
        return;
      }
      this.open(fileName, shown);
      this.notice.show(
        `${fileName} is not UTF-8, so it was read as `,
        choice,
        ". If it looks wrong, choose another encoding. Save writes UTF-8.",
      );
    };
    decode();
  }
}
