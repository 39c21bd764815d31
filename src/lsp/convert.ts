// The service's answers in the protocol's terms.

import * as lsp from "vscode-languageserver/node";
import type * as service from "../service/index.js";
import { APPLY_FIX, type Editor } from "./editor.js";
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

export function toDiagnostic(problem: service.Problem, file: OpenFile, editor: Editor): lsp.Diagnostic {
  const { severity, message, hint, related } = problem;
  const lines = hint === undefined ? [message] : [message, `hint: ${hint}`];
  const note = related && { location: file.location(related), message: related.message };
  if (note && !editor.takesRelatedPlaces) {
    const where = related.file === undefined ? "line " : `${related.file}:`;
    lines.push(`${where}${note.location.range.start.line + 1}: ${note.message}`);
  }
  return {
    range: file.range(problem),
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    source: "dwasm",
    message: lines.join("\n"),
    ...(note && editor.takesRelatedPlaces && { relatedInformation: [note] }),
  };
}

export function toQuickFixes(
  problem: service.Problem,
  file: OpenFile,
  editor: Editor,
): (lsp.CodeAction | lsp.Command)[] {
  if (problem.fix === undefined || editor.quickFixes === "none") return [];
  const { title, edits } = problem.fix;
  const edit = { changes: { [file.text.uri]: toEdits(edits, file) } };
  if (editor.quickFixes === "commands") return [lsp.Command.create(title, APPLY_FIX, edit)];
  const diagnostics = [toDiagnostic(problem, file, editor)];
  const preference = editor.takesPreferredFixes && { isPreferred: true };
  return [{ title, kind: lsp.CodeActionKind.QuickFix, ...preference, diagnostics, edit }];
}

/** The only Markdown in the service's summaries is the backticks around code. */
function plainText(summary: string): string {
  return summary.replaceAll("`", "");
}

export function toHover(hover: service.Hover, file: OpenFile, { hoverFormat: kind }: Editor): lsp.Hover {
  const { code, summary = "" } = hover;
  const parts = kind === lsp.MarkupKind.Markdown ? [`\`\`\`\n${code}\n\`\`\``, summary] : [code, plainText(summary)];
  return { range: file.range(hover), contents: { kind, value: parts.filter(Boolean).join("\n\n") } };
}

function itemKindOf(kind: service.Completion["kind"], editor: Editor): lsp.CompletionItemKind {
  const [exact] = KINDS[kind];
  if (editor.takesAnyItemKind || exact <= Item.Reference) return exact;
  return kind === "type" ? Item.Class : Item.Variable;
}

function symbolKindOf(kind: service.Completion["kind"], editor: Editor): lsp.SymbolKind {
  const [, exact] = KINDS[kind];
  return editor.takesAnySymbolKind || exact <= Kind.Array ? exact : Kind.Class;
}

export function toCompletions(
  completions: service.Completions,
  file: OpenFile,
  editor: Editor,
): lsp.CompletionItem[] | lsp.CompletionList {
  const range = file.range(completions);
  const documented = (value: string): lsp.MarkupContent | string =>
    editor.documentationFormat === lsp.MarkupKind.Markdown
      ? { kind: lsp.MarkupKind.Markdown, value }
      : plainText(value);
  const items = completions.items.map(({ label, kind, detail, summary }, index) => ({
    label,
    kind: itemKindOf(kind, editor),
    sortText: String(index).padStart(5, "0"),
    textEdit: { range, newText: label },
    ...(detail && { detail }),
    ...(summary && { documentation: documented(summary) }),
  }));
  // The first item is then the word as typed, so the editor must ask again at each letter.
  return completions.takesNewName ? { isIncomplete: true, items } : items;
}

export function toSymbol(symbol: service.DocumentSymbol, file: OpenFile, editor: Editor): lsp.DocumentSymbol {
  return {
    name: symbol.name,
    kind: symbolKindOf(symbol.kind, editor),
    range: file.range(symbol),
    selectionRange: file.range(symbol.nameRange),
    children: symbol.children.map((child) => toSymbol(child, file, editor)),
    ...(symbol.detail && { detail: symbol.detail }),
  };
}

/** For an editor that takes no nested symbols. */
export function toFlatSymbols(
  symbol: service.DocumentSymbol,
  file: OpenFile,
  editor: Editor,
  containerName = "",
): lsp.SymbolInformation[] {
  const { name, kind, children } = symbol;
  return [
    { name, kind: symbolKindOf(kind, editor), location: file.location(symbol), containerName },
    ...children.flatMap((child) => toFlatSymbols(child, file, editor, name)),
  ];
}
