// How soon the language server answers a change, against checking the same file with a new process.

import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { programOf } from "./compiling.js";
import { COMMAND, DWASM, launch, median, scratchFile, table, timesText } from "./tools.js";

const ROUNDS = 9;

/** Each change sets the last line, and is answered by the first diagnostics in which that line has this message. */
const CHANGES = [
  { row: "An error", line: "print 1 +", message: "expected an expression" },
  { row: "A warning of the front end", line: "var unused", message: "never read" },
  { row: "A warning of inference", line: 'print 1 + "a"', message: "will fail" },
];

interface Published {
  readonly diagnostics: readonly { readonly message: string; readonly range: { readonly start: { line: number } } }[];
}

export async function editingTable(): Promise<string> {
  const text = programOf(2000);
  const file = scratchFile("long.d", text);
  const uri = pathToFileURL(file).href;
  const last = text.split("\n").length - 1;
  const range = { start: { line: last, character: 0 }, end: { line: last + 1, character: 0 } };
  const server = spawn(process.execPath, [COMMAND, "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();

  let version = 1;
  async function timeOf({ line, message }: (typeof CHANGES)[number]): Promise<number> {
    const answered = new Promise<void>((resolve, reject) => {
      setTimeout(() => reject(new Error(`the server never said "${message}"`)), 30_000).unref();
      connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }: Published) => {
        if (diagnostics.some((found) => found.range.start.line === last && found.message.includes(message))) resolve();
      });
    });
    const start = performance.now();
    const change = { textDocument: { uri, version: ++version }, contentChanges: [{ range, text: line }] };
    await connection.sendNotification("textDocument/didChange", change);
    await answered;
    return performance.now() - start;
  }

  try {
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "d", version, text },
    });
    const cold: number[] = [];
    const series = CHANGES.map((change) => ({ change, times: [] as number[] }));
    // They take turns, so that a noisy spell hits them all.
    for (let round = 0; round < ROUNDS; round++) {
      for (const { change, times } of series) times.push(await timeOf(change));
      cold.push(launch([...DWASM, "check", file]).ms);
    }
    return table(
      ["Time to report, after a change to 2,000 lines ÷ a cold `dwasm check`", "Result"],
      series.map(({ change, times }) => [change.row, timesText(median(times) / median(cold))]),
    );
  } finally {
    connection.dispose();
    server.kill();
  }
}
