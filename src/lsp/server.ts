// Connects the protocol's requests to the language service.

import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Refusal } from "../service/index.js";
import {
  LEGEND,
  toCompletions,
  toEdits,
  toFlatSymbols,
  toHover,
  toQuickFixes,
  toSemanticTokens,
  toSymbol,
} from "./convert.js";
import { Publisher } from "./diagnostics.js";
import { APPLY_FIX, capabilitiesFor, type Editor, editorOf } from "./editor.js";
import { type OpenFile, type Settings, Workspace } from "./workspace.js";

const LEXICAL = ["keyword", "comment", "string", "number"];

/** Editors send them bare, or under the server's name. */
function settingsFrom(given: (Partial<Settings> & { dwasm?: Partial<Settings> }) | undefined, old: Settings): Settings {
  const { strict = old.strict, bigint = old.bigint } = given?.dwasm ?? given ?? {};
  return { strict: strict === true, bigint: bigint === true };
}

function granted<Answer extends object>(answer: Answer | Refusal): Answer {
  if ("refusal" in answer) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}

function answerRequests(connection: lsp.Connection, workspace: Workspace, editor: Editor): void {
  // The library turns whatever a handler throws into an error response.
  const inFile =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Answer>(
      answer: (file: OpenFile, params: Params) => Answer,
    ) =>
    (params: Params, cancellation: lsp.CancellationToken): Answer | null => {
      if (cancellation.isCancellationRequested)
        throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "cancelled");
      const file = workspace.get(params.textDocument.uri);
      return file ? answer(file, params) : null;
    };
  const atPosition = <Params extends lsp.TextDocumentPositionParams, Answer>(
    answer: (file: OpenFile, offset: number, params: Params) => Answer,
  ) => inFile((file, params: Params) => answer(file, file.text.offsetAt(params.position), params));

  connection.onHover(
    atPosition((file, offset) => {
      const hover = file.document.hover(offset);
      return hover ? toHover(hover, file, editor) : null;
    }),
  );
  connection.onDefinition(
    atPosition((file, offset) => file.document.definitions(offset).map((found) => file.location(found))),
  );
  connection.onReferences(
    atPosition((file, offset, { context }) =>
      file.document.references(offset, context?.includeDeclaration ?? true).map((found) => file.location(found)),
    ),
  );
  connection.onDocumentHighlight(
    atPosition((file, offset) =>
      file.document.references(offset, true).flatMap((found) => (found.file ? [] : { range: file.range(found) })),
    ),
  );
  connection.onDocumentSymbol(
    inFile((file) => {
      const symbols = file.document.symbols();
      return editor.nestsSymbols
        ? symbols.map((symbol) => toSymbol(symbol, file, editor))
        : symbols.flatMap((symbol) => toFlatSymbols(symbol, file, editor));
    }),
  );
  connection.onPrepareRename(atPosition((file, offset) => file.range(granted(file.document.prepareRename(offset)))));
  connection.onRenameRequest(
    atPosition((file, offset, { newName }) => ({
      changes: { [file.text.uri]: toEdits(granted(file.document.rename(offset, newName)), file) },
    })),
  );
  connection.onCompletion(
    atPosition((file, offset, { context }) => {
      // The second dot of a range is no call for a list.
      if (context?.triggerCharacter === "." && file.text.getText().endsWith("..", offset)) return [];
      const completions = file.document.completions(offset);
      return completions ? toCompletions(completions, file, editor) : [];
    }),
  );
  connection.onCodeAction(
    inFile((file, { range, context }) => {
      if (context?.only?.includes(lsp.CodeActionKind.QuickFix) === false) return [];
      const [start, end] = [file.text.offsetAt(range.start), file.text.offsetAt(range.end)];
      const touched = file.document.problems().filter(({ from, to }) => from <= end && start <= to);
      return touched.flatMap((problem) => toQuickFixes(problem, file, editor));
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_FIX || editor.quickFixes !== "commands" || !lsp.WorkspaceEdit.is(edit))
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, "this is no command that the server has offered");
    await connection.workspace.applyEdit(edit);
    return null;
  });
  connection.languages.semanticTokens.on(
    inFile((file) => {
      const wanted = file.document.highlights().filter(({ kind }) => !(editor.hasGrammar && LEXICAL.includes(kind)));
      return toSemanticTokens(wanted, file);
    }),
  );
  connection.onDocumentFormatting(
    inFile((file) => {
      // The syntax error is underlined already, and a failure would interrupt each save.
      const edits = file.document.format();
      return "refusal" in edits ? null : toEdits(edits, file);
    }),
  );
}

function followChanges(
  connection: lsp.Connection,
  workspace: Workspace,
  texts: lsp.TextDocuments<TextDocument>,
  publisher: Publisher,
): void {
  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.settings = settingsFrom(settings, workspace.settings);
    publisher.changed(texts.keys());
  });
  connection.onDidChangeWatchedFiles(() => publisher.changed([]));
  texts.onDidSave(() => publisher.changed([]));
  texts.onDidChangeContent(({ document }) => publisher.changed([document.uri]));
  texts.onDidClose(({ document }) => publisher.changed([document.uri]));
  connection.onShutdown(() => publisher.stop());
}

/** The connection must let no other message come before `initialize`, as lifecycle.ts sees to. */
export function serve(connection: lsp.Connection): void {
  const texts = new lsp.TextDocuments(TextDocument);
  texts.listen(connection);
  connection.onInitialize((params) => {
    const editor = editorOf(params);
    const workspace = new Workspace(texts);
    workspace.settings = settingsFrom(params.initializationOptions, workspace.settings);
    followChanges(connection, workspace, texts, new Publisher(connection, workspace, editor));
    answerRequests(connection, workspace, editor);
    return { capabilities: capabilitiesFor(editor, LEGEND), serverInfo: { name: "dwasm" } };
  });
}
