// The service's answers in the protocol's terms.

import * as lsp from "vscode-languageserver/node";
import type * as service from "../service/index.js";
import type { OpenFile } from "./workspace.js";

const { CompletionItemKind: Item, SymbolKind: Kind } = lsp;

const KINDS: Readonly<Record<service.Completion["kind"], readonly [lsp.CompletionItemKind, lsp.SymbolKind]>> = {
  variable: [Item.Variable, Kind.Variable],
  parameter: [Item.Variable, Kind.Variable],
  constant: [Item.Constant, Kind.Constant],
  function: [Item.Function, Kind.Function],
  class: [Item.Class, Kind.Class],
  method: [Item.Method, Kind.Method],
  field: [Item.Field, Kind.Field],
  type: [Item.TypeParameter, Kind.TypeParameter],
  keyword: [Item.Keyword, Kind.Key],
};

const TOKEN_TYPES: Readonly<Record<service.Highlight["kind"], string>> = {
  variable: "variable",
  constant: "variable",
  parameter: "parameter",
  function: "function",
  class: "class",
  method: "method",
  field: "property",
  type: "type",
  keyword: "keyword",
  comment: "comment",
  string: "string",
  number: "number",
};

export const LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TOKEN_TYPES))],
  tokenModifiers: [],
};

export function toSemanticTokens(highlights: readonly service.Highlight[], file: OpenFile): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { from, to, kind } of highlights) {
    const { line, character } = file.text.positionAt(from);
    builder.push(line, character, to - from, LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]), 0);
  }
  return { data: builder.build().data };
}

export function toEdits(edits: readonly service.Edit[], file: OpenFile): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: file.range(edit), newText: edit.insert }));
}

export function toDiagnostic(problem: service.Problem, file: OpenFile): lsp.Diagnostic {
  const { severity, message, hint, related } = problem;
  return {
    range: file.range(problem),
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    source: "dwasm",
    message: hint === undefined ? message : `${message}\nhint: ${hint}`,
    ...(related && { relatedInformation: [{ location: file.location(related), message: related.message }] }),
  };
}

export function toCodeActions(problem: service.Problem, file: OpenFile): lsp.CodeAction[] {
  if (problem.fix === undefined) return [];
  const { title, edits } = problem.fix;
  const edit = { changes: { [file.text.uri]: toEdits(edits, file) } };
  const diagnostics = [toDiagnostic(problem, file)];
  return [{ title, kind: lsp.CodeActionKind.QuickFix, isPreferred: true, diagnostics, edit }];
}

export function toHover(hover: service.Hover, file: OpenFile): lsp.Hover {
  const value = [`\`\`\`\n${hover.code}\n\`\`\``, ...(hover.summary ? [hover.summary] : [])].join("\n\n");
  return { range: file.range(hover), contents: { kind: lsp.MarkupKind.Markdown, value } };
}

export function toCompletionItems(completions: service.Completions, file: OpenFile): lsp.CompletionItem[] {
  const range = file.range(completions);
  return completions.items.map(({ label, kind, detail, summary }, index) => ({
    label,
    kind: KINDS[kind][0],
    sortText: String(index).padStart(5, "0"),
    textEdit: { range, newText: label },
    ...(detail && { detail }),
    ...(summary && { documentation: { kind: lsp.MarkupKind.Markdown, value: summary } }),
  }));
}

export function toSymbol(symbol: service.DocumentSymbol, file: OpenFile): lsp.DocumentSymbol {
  return {
    name: symbol.name,
    kind: KINDS[symbol.kind][1],
    range: file.range(symbol),
    selectionRange: file.range(symbol.nameRange),
    children: symbol.children.map((child) => toSymbol(child, file)),
    ...(symbol.detail && { detail: symbol.detail }),
  };
}

/** For an editor that takes no nested symbols. */
export function toFlatSymbols(
  symbol: service.DocumentSymbol,
  file: OpenFile,
  containerName = "",
): lsp.SymbolInformation[] {
  const { name, kind, children } = symbol;
  return [
    { name, kind: KINDS[kind][1], location: file.location(symbol), containerName },
    ...children.flatMap((child) => toFlatSymbols(child, file, name)),
  ];
}
