// Rewrites a program for an interpreter that cannot read even the plainest one. Without this, an interpreter that
// insists on semicolons would fail every test for that one reason, and its author would learn nothing else.
// The suite and the generator put one statement, or one header, on each line, so the rewriting goes by lines.

export interface Dialect {
  /** Each statement ends with a semicolon, as in earlier editions of D. */
  readonly hasSemicolons?: boolean;
  /** With semicolons: there is none after the `end` of an `if` or a loop. */
  readonly isBareAfterEnd?: boolean;
  /** With semicolons: there is none after the last statement of a body. */
  readonly isBareBeforeEnd?: boolean;
  /** `print a + 1` becomes `var shown1 := a + 1` and `print shown1`. */
  readonly printsOnlyNames?: boolean;
}

/** What is tried in turn, until the simplest program runs. */
export const DIALECTS: readonly Dialect[] = [
  {},
  { hasSemicolons: true },
  { printsOnlyNames: true },
  { printsOnlyNames: true, hasSemicolons: true },
];

/** What is tried in turn on an interpreter that needs semicolons, until a program with a body runs. */
export const SEMICOLONS_AROUND_END: readonly Dialect[] = [
  {},
  { isBareAfterEnd: true },
  { isBareBeforeEnd: true },
  { isBareAfterEnd: true, isBareBeforeEnd: true },
];

function withSemicolons(lines: readonly string[], { isBareAfterEnd, isBareBeforeEnd }: Dialect): string[] {
  /** The last word of the header of each body that is open. */
  const openers: string[] = [];
  return lines.map((line, index) => {
    const [lastWord] = /\b(then|else|loop|is|end)$/.exec(line) ?? [];
    if (lastWord !== undefined && lastWord !== "end") {
      if (lastWord !== "else") openers.push(lastWord);
      return line;
    }
    // The `end` of a function is part of an expression, whose statement still needs its semicolon.
    const endsBlock = lastWord === "end" && openers.pop() !== "is";
    const endsBody = /^\s*(end|else)\b/.test(lines[index + 1] ?? "");
    const isBare = (endsBlock && isBareAfterEnd) || (endsBody && isBareBeforeEnd);
    return isBare || /(^|;)\s*$/.test(line) ? line : `${line};`;
  });
}

/** The operands of a `print`. Commas in strings and brackets do not separate them. */
function operandsOf(list: string): string[] {
  const operands = [""];
  let depth = 0;
  for (const [token] of list.matchAll(/"(?:\\.|[^"])*"|'[^']*'|./g)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    operands.push(token === "," && depth === 0 ? "" : operands.pop() + token);
  }
  return operands.map((operand) => operand.trim());
}

function withNamedOperands(lines: readonly string[]): string[] {
  let count = 0;
  return lines.flatMap((line) => {
    const [, indent, list] = /^(\s*)print (.*)$/.exec(line) ?? [];
    if (list === undefined) return [line];
    const declarations: string[] = [];
    const names = operandsOf(list).map((operand) => {
      if (/^(\w+|"[^"]*"|'[^']*')$/.test(operand)) return operand;
      declarations.push(`${indent}var shown${++count} := ${operand}`);
      return `shown${count}`;
    });
    return [...declarations, `${indent}print ${names.join(", ")}`];
  });
}

export function inDialect(source: string, dialect: Dialect): string {
  const lineBreak = source.includes("\r\n") ? "\r\n" : "\n";
  const written = source.split(lineBreak);
  const lines = dialect.printsOnlyNames ? withNamedOperands(written) : written;
  return (dialect.hasSemicolons ? withSemicolons(lines, dialect) : lines).join(lineBreak);
}
