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

async function startServer(files = {}) {
  const box = sandbox(files);
  const child = box.start("lsp --stdio");
  const inbox = [];
  let wake = () => {};
  new StreamMessageReader(child.stdout).listen((message) => {
    inbox.push(message);
    wake();
  });
  const receive = async (matches) => {
    while (!inbox.some(matches)) await new Promise((resolve) => (wake = resolve));
    return inbox.splice(inbox.findIndex(matches), 1)[0];
  };
  let requests = 0;
  const write = (text) => child.stdin.write(text);
  const notify = (method, params) => write(framed({ method, params }));
  const request = async (method, params) => {
    const id = ++requests;
    write(framed({ id, method, params }));
    const { result, error } = await receive((message) => message.id === id);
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
  const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
  const { capabilities: offered } = await request("initialize", { processId: null, rootUri: null, capabilities });
  notify("initialized", {});
  return { child, offered, write, notify, request, receive, open, uriOf };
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
