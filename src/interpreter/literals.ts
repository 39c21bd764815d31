// Spells a string as a literal of Project D, the main source language, for `show` and for the REPL.

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\", '"': '\\"' };

export function literalOf(text: string): string {
  return `"${text.replace(/[\n\t\r\\"]/g, (character) => ESCAPES[character] ?? character)}"`;
}
