// The lexer of a plain D interpreter, such as a student writes. `has(name)` asks for a trait of traits.ts.

export class ProgramError extends Error {}

const KEYWORDS = "var if then else end while for in loop exit return print func is and or xor not true false".split(
  " ",
);
const SYMBOL = /:=|=>|\.\.|<=|>=|\/=|[-+*/<>=()[\]{},;.]/y;

function numberToken(text, has) {
  if (!text.includes("."))
    return { kind: "int", value: BigInt(has("octal literals") ? text.replace(/^0(?=\d)/, "0o") : text) };
  const [whole, fraction] = text.split(".");
  if (has("the fraction is read as an integer")) return { kind: "real", value: Number(`${whole}.${Number(fraction)}`) };
  if (!has("reals are read a digit at a time")) return { kind: "real", value: Number(text) };
  const value = [...fraction].reduce(
    (sum, digit, place) => sum + digit * 0.1 ** (place + 1) * (1 + 1e-15),
    Number(whole),
  );
  return { kind: "real", value };
}

export function tokenize(text, has) {
  const source = has("comments are cut out before lexing") ? text.replace(/\/\/.*/g, "") : text;
  const tokens = [];
  let offset = 0;
  const match = (pattern) => {
    pattern.lastIndex = offset;
    const [found] = pattern.exec(source) ?? [];
    offset += found?.length ?? 0;
    return found;
  };
  const followsOperand = () => /^(name|int|real|\)|\])$/.test(tokens.at(-1)?.kind);
  const number = () => {
    if (tokens.at(-1)?.kind === "." && !has("t.1.2 holds a real")) return match(/\d+/y);
    if (has("a minus is part of a number") && (followsOperand() || tokens.at(-1)?.kind === ":="))
      return match(/-?\d+(\.\d+)?/y);
    return match(has("a number takes any dot after it") ? /\d+(\.\d*)?/y : /\d+(\.\d+)?/y);
  };
  const word = () => {
    const prefix =
      has("keywords match as prefixes") && ["int", ...KEYWORDS].find((keyword) => source.startsWith(keyword, offset));
    return match(prefix ? new RegExp(prefix, "y") : has("no digits in names") ? /[a-z]+/iy : /[a-z][a-z\d]*/iy);
  };
  const string = () => {
    if (has("either quote ends a string")) return match(/["'][^"']*["']/y);
    return match(has("no single quotes") ? /"[^"]*"/y : /"[^"]*"|'[^']*'/y);
  };
  const token = () => {
    const digits = number();
    if (digits) return numberToken(digits, has);
    const name = word();
    if (name) return KEYWORDS.includes(name) ? { kind: name } : { kind: "name", value: name };
    const quoted = string();
    if (quoted)
      return { kind: "string", value: quoted.slice(1, -1).replace(has("strings lose their spaces") ? / /g : /^/, "") };
    const symbol = match(has("/= is two tokens") ? new RegExp(SYMBOL.source.replace("\\/=|", ""), "y") : SYMBOL);
    if (symbol) return { kind: symbol };
    if (!has("unknown characters are skipped")) throw new ProgramError(`unexpected ${source[offset]}`);
    offset++;
  };
  const blanks = has("no comments") ? /\s*/y : has("no tabs") ? /([ \r\n]|\/\/.*)*/y : /(\s|\/\/.*)*/y;
  for (match(blanks); offset < source.length; match(blanks)) tokens.push(...[token()].filter(Boolean));
  return [...tokens, { kind: "eof" }];
}
