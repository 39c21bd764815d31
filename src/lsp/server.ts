// Connects the protocol's requests to the language service.

import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Refusal } from "../service/index.js";
import {
  LEGEND,
  toCodeActions,
  toCompletionItems,
  toEdits,
  toFlatSymbols,
  toHover,
  toSemanticTokens,
  toSymbol,
} from "./convert.js";
import { Publisher } from "./diagnostics.js";
import { type OpenFile, type Settings, Workspace } from "./workspace.js";

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["."] },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
};

/** What the editor said of itself at the start. */
interface Editor {
  nestsSymbols: boolean;
  /** It colours all but names by itself, and more finely. */
  hasGrammar: boolean;
}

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
      return hover ? toHover(hover, file) : null;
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
        ? symbols.map((symbol) => toSymbol(symbol, file))
        : symbols.flatMap((symbol) => toFlatSymbols(symbol, file));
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
      return completions ? toCompletionItems(completions, file) : [];
    }),
  );
  connection.onCodeAction(
    inFile((file, { range, context }) => {
      if (context?.only?.includes(lsp.CodeActionKind.QuickFix) === false) return [];
      const [start, end] = [file.text.offsetAt(range.start), file.text.offsetAt(range.end)];
      const touched = file.document.problems().filter(({ from, to }) => from <= end && start <= to);
      return touched.flatMap((problem) => toCodeActions(problem, file));
    }),
  );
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

export function serve(connection: lsp.Connection): void {
  const texts = new lsp.TextDocuments(TextDocument);
  const workspace = new Workspace(texts);
  const publisher = new Publisher(connection, workspace);
  const editor: Editor = { nestsSymbols: false, hasGrammar: false };

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    editor.hasGrammar = initializationOptions?.hasGrammar === true;
    editor.nestsSymbols = capabilities?.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true;
    workspace.settings = settingsFrom(initializationOptions, workspace.settings);
    return { capabilities: CAPABILITIES, serverInfo: { name: "dwasm" } };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.settings = settingsFrom(settings, workspace.settings);
    publisher.changed(texts.keys());
  });
  connection.onDidChangeWatchedFiles(() => publisher.changed([]));
  texts.onDidSave(() => publisher.changed([]));
  texts.onDidChangeContent(({ document }) => publisher.changed([document.uri]));
  texts.onDidClose(({ document }) => publisher.changed([document.uri]));
  texts.listen(connection);
  answerRequests(connection, workspace, editor);
}
