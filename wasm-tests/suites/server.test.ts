// Speaks the protocol to the real `dwasm lsp`.

import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { StreamMessageReader } from "vscode-languageserver/node";
import { sandbox } from "../support/command.js";

function framed(body) {
  const text = typeof body === "string" ? body : JSON.stringify({ jsonrpc: "2.0", ...body });
  return `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
}

const FULL_EDITOR = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItem: { documentationFormat: ["markdown"] }, completionItemKind: { valueSet: [21] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    rename: { prepareSupport: true },
  },
};

function launchServer(files = {}) {
  const box = sandbox(files);
  const child = box.start("lsp --stdio");
  const inbox = [];
  const waiting = [];
  new StreamMessageReader(child.stdout).listen((message) => {
    inbox.push(message);
    for (const wake of waiting.splice(0)) wake();
  });
  const receive = async (matches) => {
    while (!inbox.some(matches)) await new Promise((resolve) => waiting.push(resolve));
    return inbox.splice(inbox.findIndex(matches), 1)[0];
  };
  let requests = 0;
  const write = (text) => child.stdin.write(text);
  const notify = (method, params) => write(framed({ method, params }));
  const request = async (method, params) => {
    const id = ++requests;
    write(framed({ id, method, params }));
    const { result, error } = await receive((message) => message.id === id && !message.method);
    return error ?? result;
  };
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(box.path(name)).href);
  const open = (name, text, languageId = "") => {
    const uri = uriOf(name);
    notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return {
      uri,
      ask: (method, params) => request(`textDocument/${method}`, { textDocument: { uri }, ...params }),
      change: (version, change) =>
        framed({
          method: "textDocument/didChange",
          params: { textDocument: { uri, version }, contentChanges: [change] },
        }),
      published: async () => (await receive(({ params }) => params?.uri === uri)).params,
      close: () => notify("textDocument/didClose", { textDocument: { uri } }),
    };
  };
  const initialize = (capabilities) => request("initialize", { processId: null, rootUri: null, capabilities });
  return { child, inbox, initialize, write, notify, request, receive, open, uriOf };
}

async function startServer(files = {}, capabilities = FULL_EDITOR) {
  const server = launchServer(files);
  const { capabilities: offered } = await server.initialize(capabilities);
  server.notify("initialized", {});
  return { ...server, offered };
}

const position = (line, character) => ({ position: { line, character } });
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

test("a session, with emoji, Cyrillic and CRLF", async () => {
  const { child, offered, write, notify, request, open } = await startServer();
  const file = open("мой файл.d", 'var точка := {x := 1.5}\r\nprint "😀",точкa.x\r\n');
  const { uri } = file;
  const [declared, used] = [range(0, 4, 9), range(1, 11, 16)];

  expect((await file.published()).diagnostics).toMatchObject([
    { range: used, severity: 1, message: expect.stringContaining("hint: did you mean") },
  ]);
  const [action] = await file.ask("codeAction", { range: range(1, 12, 12), context: { diagnostics: [] } });
  expect(action.edit.changes).toEqual({ [uri]: [{ range: used, newText: "точка" }] });
  write(file.change(2, { range: used, text: "точка" }));
  expect(await file.published()).toEqual({ uri, version: 2, diagnostics: [] });

  expect(await file.ask("hover", position(1, 17))).toMatchObject({
    contents: { value: "```\nx: real\n```" },
    range: range(1, 17, 18),
  });
  expect(await file.ask("definition", position(1, 11))).toEqual([{ uri, range: declared }]);
  expect(await file.ask("references", { ...position(0, 4), context: { includeDeclaration: false } })).toEqual([
    { uri, range: used },
  ]);
  expect(await file.ask("documentHighlight", position(0, 4))).toEqual([{ range: declared }, { range: used }]);
  expect(await file.ask("documentSymbol")).toMatchObject([{ name: "точка", selectionRange: declared }]);
  expect(await file.ask("completion", position(1, 17))).toMatchObject([{ label: "x", detail: "real" }]);
  expect(await file.ask("prepareRename", position(1, 16))).toEqual(used);
  expect((await file.ask("rename", { ...position(1, 11), newName: "p" })).changes[uri]).toEqual(
    [declared, used].map((place) => ({ range: place, newText: "p" })),
  );
  expect((await file.ask("rename", { ...position(1, 11), newName: "end" })).message).toContain("reserved word");
  expect(await file.ask("formatting", { options: {} })).toEqual([{ range: range(1, 11, 11), newText: " " }]);
  const { tokenTypes } = offered.semanticTokensProvider.legend;
  const { data } = await file.ask("semanticTokens/full");
  expect(data.slice(20, 30)).toEqual([
    1,
    0,
    5,
    tokenTypes.indexOf("keyword"),
    0,
    0,
    6,
    4,
    tokenTypes.indexOf("string"),
    0,
  ]);

  write(file.change(3, { text: "print len([])" }));
  expect((await file.published()).diagnostics).toEqual([]);
  notify("workspace/didChangeConfiguration", { settings: { dwasm: { strict: true } } });
  expect((await file.published()).diagnostics[0].message).toContain("--strict");
  file.close();
  expect(await file.published()).toEqual({ uri, diagnostics: [] });

  expect(await request("shutdown")).toBe(null);
  notify("exit");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("nothing is served before `initialize`, or after `shutdown`", async () => {
  const { child, inbox, initialize, notify, request, open } = launchServer();
  const early = open("early.d", "var x := 1 print x, y");
  for (const refused of [early.ask("hover", position(0, 4)), request("shutdown")])
    expect((await refused).code).toBe(-32002);
  await initialize({});
  expect((await initialize({})).code).toBe(-32600);
  expect(await early.ask("hover", position(0, 4))).toBe(null);

  await request("shutdown");
  const late = open("late.d", "print y");
  expect((await late.ask("hover", position(0, 6))).code).toBe(-32600);
  expect((await request("shutdown")).code).toBe(-32600);
  notify("exit");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(inbox).toEqual([]);
});

test("an editor gets only what it has declared", async () => {
  const { offered, write, request, receive, open } = await startServer({}, { workspace: { applyEdit: true } });
  expect(offered).toMatchObject({ renameProvider: true, codeActionProvider: true });
  const file = open("a.d", "var total := len([])\nvar total := totl + pi");
  const { diagnostics } = await file.published();
  expect(diagnostics[0]).not.toHaveProperty("relatedInformation");
  expect(diagnostics[0].message).toContain("line 1: it was declared here");

  const { contents } = await file.ask("hover", position(0, 14));
  expect(contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^len\(x\)\n\n[^`]+$/) });
  const items = await file.ask("completion", position(1, 22));
  expect(items.find(({ label }) => label === "abs").documentation).toEqual(expect.any(String));
  expect(items.filter(({ kind, documentation = "" }) => kind > 18 || documentation.includes("`"))).toEqual([]);

  const [fix] = await file.ask("codeAction", { range: range(1, 14, 14), context: { diagnostics: [] } });
  expect(offered.executeCommandProvider.commands).toEqual([fix.command]);
  const done = request("workspace/executeCommand", fix);
  const { id, params } = await receive(({ method }) => method === "workspace/applyEdit");
  expect(params.edit.changes[file.uri]).toEqual([{ range: range(1, 13, 17), newText: "total" }]);
  write(framed({ id, result: { applied: true } }));
  expect(await done).toBe(null);
});

test("where a new name may be typed, the editor is told to ask again at each letter", async () => {
  const file = (await startServer()).open("a.l4", "assign 1 to stack assign 2 to st");
  expect(await file.ask("completion", position(0, 32))).toMatchObject({ isIncomplete: true });
});

test("languages, and files that load others", async () => {
  const { write, open, uriOf } = await startServer({ "lib.l4": "\r\ndefunc f() { 1 }" });
  expect((await open("untitled:1", "main() end", "dwasm-luna").published()).diagnostics).toEqual([]);
  expect((await open("a.JPP", "print 1 % 2;", "plaintext").published()).diagnostics).toEqual([]);

  const main = open("main.l4", "load 'lib.l4' f->()");
  expect((await main.published()).diagnostics).toEqual([]);
  expect(await main.ask("definition", position(0, 14))).toEqual([{ uri: uriOf("lib.l4"), range: range(1, 7, 8) }]);
  // What is open counts, saved or not.
  open("lib.l4", "defunc f( { 1 }");
  expect((await main.published()).diagnostics).toMatchObject([
    { range: range(0, 5, 13), relatedInformation: [{ location: { uri: uriOf("lib.l4") } }] },
  ]);
  write(main.change(2, { text: "load 'nowhere.l4'" }));
  expect((await main.published()).diagnostics[0].message).toContain("no such file");
});

test("a long file gets the warnings of inference after the rest", async () => {
  const file = (await startServer()).open("long.d", `var unused print 1 + "a" // ${"long ".repeat(5000)}`);
  const counts = [await file.published(), await file.published()].map(({ diagnostics }) => diagnostics.length);
  expect(counts).toEqual([1, 2]);
});

test("bad messages do not end it, and stale work is dropped", async () => {
  const { child, write, notify, request, receive, open } = await startServer();
  const file = open("a.d", "print 1");
  await file.published();
  const errorCode = async () => (await receive(({ id }) => id === null)).error.code;

  write(framed("{not json"));
  expect(await errorCode()).toBe(-32700);
  write(framed("null"));
  expect(await errorCode()).toBe(-32600);
  write(`Content-Length: none\r\n\r\n${"noise ".repeat(1000)}`);
  for (const method of ["$/cancelRequest", "textDocument/didOpen", "textDocument/didChange", "nothing/known"])
    notify(method);
  expect((await request("nothing/known")).code).toBe(-32601);
  expect((await request("textDocument/hover", {})).code).toBe(-32603);
  expect(await request("textDocument/hover", { textDocument: { uri: "file:///closed.d" }, ...position(0, 0) })).toBe(
    null,
  );
  expect(await file.ask("hover", position(99, 99))).toBe(null);

  const hover = {
    id: "late",
    method: "textDocument/hover",
    params: { textDocument: { uri: file.uri }, ...position(0, 0) },
  };
  const changes = Array.from({ length: 30 }, (_, index) => file.change(index + 2, { text: `print x${index}` }));
  write(changes.join("") + framed(hover) + framed({ method: "$/cancelRequest", params: { id: "late" } }));
  expect((await receive(({ id }) => id === "late")).error.code).toBe(-32800);
  expect(await file.published()).toMatchObject({
    version: 31,
    diagnostics: [{ message: expect.stringContaining("'x29'") }],
  });

  child.stdin.end();
  await once(child, "exit");
});
