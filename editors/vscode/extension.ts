// The VS Code extension: it starts the language server, and runs and debugs files. All use the copy of the command that
// is packed beside it, on VS Code's own Node.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { registerDebugging } from "./debugging.js";
import { ENVIRONMENT, openProgram, settings } from "./programs.js";
import { ProgramTerminal } from "./terminal.js";

let client: LanguageClient | undefined;
let terminal: vscode.Terminal | undefined;

async function runFile(command: string): Promise<void> {
  const program = await openProgram();
  if (program === undefined) return;
  const { file, language } = program;
  const flags = Object.entries(settings()).flatMap(([name, isOn]) => (isOn ? `--${name}` : []));
  const words = [command, "run", "--lang", language, ...flags, file.fsPath];
  const cwd = vscode.Uri.joinPath(file, "..").fsPath;
  terminal?.dispose();
  terminal = vscode.window.createTerminal({
    name: "dwasm",
    pty: new ProgramTerminal(words, { cwd, env: ENVIRONMENT }),
  });
  terminal.show();
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const command = context.asAbsolutePath("dist/cli/main.cjs");
  const languages: { id: string }[] = context.extension.packageJSON.contributes.languages;
  context.subscriptions.push(
    vscode.commands.registerCommand("dwasm.run", () => runFile(command)),
    ...registerDebugging(command),
  );
  client = new LanguageClient(
    "dwasm",
    { command: process.execPath, args: [command, "lsp"], options: { env: ENVIRONMENT } },
    {
      documentSelector: languages.flatMap(({ id }) => ["file", "untitled"].map((scheme) => ({ language: id, scheme }))),
      initializationOptions: () => ({ ...settings(), hasGrammar: true }),
      synchronize: {
        configurationSection: "dwasm",
        fileEvents: vscode.workspace.createFileSystemWatcher("**/*.{l4,l4850}"),
      },
    },
  );
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
