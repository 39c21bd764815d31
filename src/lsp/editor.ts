// What the editor says at the start that it understands, and what the server offers it in turn. The protocol forbids
// sending an editor what it has not declared.

import * as lsp from "vscode-languageserver/node";

export interface Editor {
  /** It colours all but names by itself, and more finely. */
  readonly hasGrammar: boolean;
  readonly hoverFormat: lsp.MarkupKind;
  readonly documentationFormat: lsp.MarkupKind;
  readonly nestsSymbols: boolean;
  /** Without these two, it knows only the kinds that the protocol's first version had. */
  readonly takesAnySymbolKind: boolean;
  readonly takesAnyItemKind: boolean;
  readonly takesRelatedPlaces: boolean;
  /** A quick fix is a code action with its edit. Failing that it is a command, for which the server sends the edit. */
  readonly quickFixes: "literals" | "commands" | "none";
  readonly takesPreferredFixes: boolean;
  readonly preparesRenames: boolean;
}

/** The command that stands for a quick fix. Its argument is the edit. */
export const APPLY_FIX = "dwasm.applyFix";

/** The editor lists formats in the order in which it prefers them. */
function preferred(formats: readonly lsp.MarkupKind[] = []): lsp.MarkupKind {
  return formats.find(lsp.MarkupKind.is) ?? lsp.MarkupKind.PlainText;
}

export function editorOf({ capabilities, initializationOptions }: lsp.InitializeParams): Editor {
  const { hover, completion, documentSymbol, publishDiagnostics, codeAction, rename } =
    capabilities?.textDocument ?? {};
  const withoutLiterals = capabilities?.workspace?.applyEdit ? "commands" : "none";
  return {
    hasGrammar: initializationOptions?.hasGrammar === true,
    hoverFormat: preferred(hover?.contentFormat),
    documentationFormat: preferred(completion?.completionItem?.documentationFormat),
    nestsSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    takesAnySymbolKind: documentSymbol?.symbolKind?.valueSet !== undefined,
    takesAnyItemKind: completion?.completionItemKind?.valueSet !== undefined,
    takesRelatedPlaces: publishDiagnostics?.relatedInformation === true,
    quickFixes: codeAction?.codeActionLiteralSupport ? "literals" : withoutLiterals,
    takesPreferredFixes: codeAction?.isPreferredSupport === true,
    preparesRenames: rename?.prepareSupport === true,
  };
}

const QUICK_FIXES: Readonly<Record<Editor["quickFixes"], lsp.ServerCapabilities>> = {
  literals: { codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] } },
  commands: { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } },
  none: {},
};

export function capabilitiesFor(editor: Editor, legend: lsp.SemanticTokensLegend): lsp.ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    renameProvider: editor.preparesRenames ? { prepareProvider: true } : true,
    completionProvider: { triggerCharacters: ["."] },
    ...QUICK_FIXES[editor.quickFixes],
    documentFormattingProvider: true,
    semanticTokensProvider: { legend, full: true },
  };
}
