// What running and debugging share: the open program, the settings, and how the packed command is started.

import * as vscode from "vscode";

const PREFIX = "dwasm-";

/** Makes VS Code's own executable act as Node. */
export const ENVIRONMENT = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };

export function settings(): Record<"strict" | "bigint", boolean> {
  const configuration = vscode.workspace.getConfiguration("dwasm");
  return { strict: configuration.get("strict", false), bigint: configuration.get("bigint", false) };
}

/** Undefined if the document is in none of our languages. */
export function languageOf(document: vscode.TextDocument | undefined): string | undefined {
  return document?.languageId.startsWith(PREFIX) ? document.languageId.slice(PREFIX.length) : undefined;
}

/** Saves the open program. Undefined if there is none, which the user is told, or if they would not save it. */
export async function openProgram(): Promise<{ file: vscode.Uri; language: string } | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  const language = languageOf(document);
  if (document === undefined || language === undefined) {
    void vscode.window.showErrorMessage("Open a program in one of dwasm's languages first.");
    return undefined;
  }
  const file = document.isUntitled || document.isDirty ? await vscode.workspace.save(document.uri) : document.uri;
  return file && { file, language };
}
