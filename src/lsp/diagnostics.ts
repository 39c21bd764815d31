// Publishes each file's errors after it changes, and drops the work that a later change has made stale.

import { setTimeout as pause } from "node:timers/promises";
import { type Connection, type Diagnostic, DiagnosticSeverity } from "vscode-languageserver/node";
import { toDiagnostic } from "./convert.js";
import type { Editor } from "./editor.js";
import type { OpenFile, Workspace } from "./workspace.js";

/** Long enough to read the messages that are already waiting, and too short to notice. */
const SETTLING_MS = 2;
/** Inference on more characters than this takes long enough to be felt, so what the front end found goes out first. */
const LONG_FILE = 20_000;
/** Inference cannot be interrupted, so on a long file it waits for a pause in the typing. */
const TYPING_PAUSE_MS = 150;

type Depth = "earlyProblems" | "problems";

function diagnosticsOf(file: OpenFile, depth: Depth, editor: Editor): Diagnostic[] {
  try {
    return file.document[depth]().map((problem) => toDiagnostic(problem, file, editor));
  } catch (error) {
    const message = `dwasm could not check this file: internal error: ${error instanceof Error ? error.message : error}`;
    return [{ range: file.range({ from: 0, to: 0 }), severity: DiagnosticSeverity.Warning, source: "dwasm", message }];
  }
}

export class Publisher {
  /** The check under way for each file. One that is no longer here is stale. */
  private readonly latest = new Map<string, symbol>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly editor: Editor,
  ) {}

  /** Drops the checks that are under way. */
  stop(): void {
    this.latest.clear();
  }

  changed(uris: readonly string[]): void {
    for (const uri of this.workspace.forget(uris)) {
      const check = Symbol();
      this.latest.set(uri, check);
      const isStaleAfter = async (ms: number): Promise<boolean> => {
        await pause(ms);
        return this.latest.get(uri) !== check;
      };
      // Only sending can fail, and then the editor has gone.
      this.publish(uri, isStaleAfter).catch(() => {});
    }
  }

  private async publish(uri: string, isStaleAfter: (ms: number) => Promise<boolean>): Promise<void> {
    if (await isStaleAfter(SETTLING_MS)) return;
    const file = this.workspace.get(uri);
    if (file === undefined) {
      this.latest.delete(uri);
      return this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    const send = async (diagnostics: Diagnostic[]): Promise<void> => {
      if (await isStaleAfter(SETTLING_MS)) return;
      await this.connection.sendDiagnostics({ uri, version: file.text.version, diagnostics });
    };
    if (file.text.getText().length <= LONG_FILE) return send(diagnosticsOf(file, "problems", this.editor));
    const early = diagnosticsOf(file, "earlyProblems", this.editor);
    await send(early);
    if (await isStaleAfter(TYPING_PAUSE_MS)) return;
    const all = diagnosticsOf(file, "problems", this.editor);
    if (all.length > early.length) await send(all);
  }
}
