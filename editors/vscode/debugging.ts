// F5: debugs the open file with `dwasm dap`, whether or not there is a launch.json.

import * as vscode from "vscode";
import { ENVIRONMENT, languageOf, openProgram, settings } from "./programs.js";

const TYPE = "dwasm";
/** The adapter's event for a program that wants a line, and the request that answers it. */
const INPUT = "dwasm.input";

const configurations: vscode.DebugConfigurationProvider = {
  /** With no launch.json, VS Code passes a configuration that is all but empty. */
  async resolveDebugConfiguration(_, given) {
    if (given.program !== undefined) return given;
    const program = await openProgram();
    if (program === undefined) return undefined;
    const { file, language } = program;
    return { language, ...given, type: TYPE, request: "launch", name: given.name || "dwasm", program: file.fsPath };
  },

  resolveDebugConfigurationWithSubstitutedVariables(_, given) {
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.fsPath === given.program);
    const language = languageOf(document);
    const askForInput = given.input === undefined;
    return { ...settings(), language, askForInput, internalConsoleOptions: "openOnSessionStart", ...given };
  },
};

async function askForLine({ session, event }: vscode.DebugSessionCustomEvent): Promise<void> {
  if (session.type !== TYPE || event !== INPUT) return;
  const prompt = "The program is waiting for a line of input. Cancelling ends the input.";
  const line = await vscode.window.showInputBox({ prompt, ignoreFocusOut: true });
  // The program may have been paused or stopped meanwhile, and then the line is refused.
  await session.customRequest(INPUT, { text: line === undefined ? null : `${line}\n` }).then(undefined, () => {});
}

export function registerDebugging(command: string): vscode.Disposable[] {
  const fromStart = { type: TYPE, request: "launch", name: "dwasm", stopOnEntry: true };
  return [
    vscode.debug.registerDebugConfigurationProvider(TYPE, configurations),
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor: ({ workspaceFolder }) =>
        new vscode.DebugAdapterExecutable(process.execPath, [command, "dap"], {
          env: ENVIRONMENT,
          ...(workspaceFolder && { cwd: workspaceFolder.uri.fsPath }),
        }),
    }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(askForLine),
    vscode.commands.registerCommand("dwasm.debug", () => vscode.debug.startDebugging(undefined, { ...fromStart })),
  ];
}
