// Publishes each file's errors after it changes, and drops the work that a later change has made stale.

import { setTimeout as pause } from "node:timers/promises";
import { type Connection, type Diagnostic, DiagnosticSeverity } from "vscode-languageserver/node";
import { toDiagnostic } from "./convert.js";
import type { OpenFile, Workspace } from "./workspace.js";

/** Long enough to read the messages that are already waiting, and too short to notice. */
const SETTLING_MS = 2;

function diagnosticsOf(file: OpenFile): Diagnostic[] {
  try {
    return file.document.problems().map((problem) => toDiagnostic(problem, file));
  } catch (error) {
    const message = `dwasm could not check this file, because of an internal error: ${error instanceof Error ? error.message : error}`;
    return [{ range: file.range({ from: 0, to: 0 }), severity: DiagnosticSeverity.Warning, source: "dwasm", message }];
  }
}

export class Publisher {
  private readonly waiting = new Set<string>();
  private changes = 0;
  private isWorking = false;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  changed(uris: readonly string[]): void {
    for (const uri of this.workspace.forget(uris)) this.waiting.add(uri);
    this.changes++;
    if (!this.isWorking) void this.work();
  }

  /** Waits until the editor has nothing more to say, so that a burst of keystrokes costs one check. */
  private async settle(): Promise<void> {
    for (let seen = -1; seen !== this.changes; await pause(SETTLING_MS)) seen = this.changes;
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    // A file that changes again goes back into the set, and so comes round again.
    for (const uri of this.waiting) {
      await this.settle();
      this.waiting.delete(uri);
      const file = this.workspace.get(uri);
      const diagnostics = file ? diagnosticsOf(file) : [];
      await this.settle();
      if (this.waiting.has(uri)) continue;
      const version = file && { version: file.text.version };
      await this.connection.sendDiagnostics({ uri, diagnostics, ...version }).catch(() => {});
    }
    this.isWorking = false;
  }
}
