// A mutant is a real program with a variable, an operator, a constant or a statement changed. It has the shapes that
// people write and no generator does, but with types, ranges and aliases that its author never meant.

import { Front } from "../../src/driver/translate.js";
import type { LanguageName } from "../../src/languages/index.js";
import type { Token } from "../../src/source/lexer.js";
import { Choices } from "../../src/support/choices.js";
import type { GeneratedProgram } from "./generators.js";
import { type Original, originals } from "./originals.js";
import { observePlain } from "./plain/evaluator.js";

/** Changes are cheap to try and a mutant is dear to compile, so each has several. */
const MOST_CHANGES = 4;
/** A mutant may do this many times its original's work, or as many times less. Beyond that it is lost in a loop, or idle. */
const WORK_SPREAD = 3;
/** How many tokens away a variable's replacement is looked for. A name from further off is seldom in scope. */
const NEAR = 40;

/** Each may stand for another of its row. The front end refuses those that are not in its language. */
const OPERATORS = [
  ["+", "-", "*", "/"],
  ["<", "<=", ">", ">=", "=", "/=", "==", "!="],
  ["and", "or", "xor"],
  ["&&", "||"],
  ["true", "false"],
];

/** The first integers that need more than 32 bits, more than a box holds, and more than a real does; and the last of all. */
const EDGES = [2n ** 31n, 2n ** 49n, 2n ** 53n + 1n, 2n ** 63n - 1n];

/** Gives the source with one change, or as it was if it has no place for a change of that kind. */
type Change = (source: string, tokens: readonly Token[], choose: Choices) => string;

/** `replacements` gives the texts that may take the place of a token. */
function ofOneToken(replacements: (token: Token, near: () => readonly Token[]) => readonly unknown[]): Change {
  return (source, tokens, choose) => {
    for (const [index, token] of choose.shuffled([...tokens.entries()])) {
      const texts = replacements(token, () => tokens.slice(Math.max(index - NEAR, 0), index + NEAR));
      if (texts.length > 0)
        return source.slice(0, token.span.start) + choose.pick(texts) + source.slice(token.span.end);
    }
    return source;
  };
}

const changeVariable = ofOneToken(({ kind }, near) =>
  kind === "name" ? near().flatMap((other) => (other.kind === "name" ? other.text : [])) : [],
);

const changeOperator = ofOneToken(({ kind, text }) =>
  kind === "string" ? [] : (OPERATORS.find((row) => row.includes(text)) ?? []),
);

const changeConstant = ofOneToken(({ kind, text }) => {
  if (kind === "real") return [Number.parseInt(text, 10), "0.0", "0.5", "1000000.0"];
  if (kind === "string") return ['""', '"я"', JSON.stringify(text.repeat(9))];
  if (kind !== "integer" || !/^\d+$/.test(text)) return [];
  const value = BigInt(text);
  return [0, 1, 2, value + 1n, value - 1n, 2n * value, `${value}.0`, `${value}.5`, ...EDGES];
});

/** Drops a line, repeats it, moves it down, or copies it to a place near by. */
const changeStatement: Change = (source, _, choose) => {
  const lines = source.split("\n");
  const at = choose.below(lines.length);
  const line = lines[at] ?? "";
  if (!/\w/.test(line) || /^\s*(\/\/|#)/.test(line)) return source;
  return choose
    .any(
      () => lines.toSpliced(at, 1),
      () => lines.toSpliced(at, 0, line),
      () => lines.toSpliced(at, 1).toSpliced(at + choose.between(1, 3), 0, line),
      () => lines.toSpliced(Math.max(at + choose.between(-6, 6), 0), 0, line),
    )
    .join("\n");
};

const CHANGES = [changeVariable, changeOperator, changeConstant, changeStatement];

async function runsLike(source: string, { options, work }: Original): Promise<boolean> {
  const run = await observePlain(source, options, work * WORK_SPREAD);
  return !run.hasGivenUp && run.observation.error === undefined && run.work >= work / WORK_SPREAD;
}

export interface Mutant extends GeneratedProgram {
  readonly original: Original;
}

/** A change is kept only if the program still compiles and runs to its end, so every seed gives a mutant that counts. */
export async function mutant(language: LanguageName, seed: number): Promise<Mutant> {
  const choose = new Choices(seed);
  const original = choose.pick((await originals()).filter(({ options }) => options.language === language));
  const { options } = original;
  let { source } = original;
  let tokens = new Front(source, options).tokens();
  for (let left = choose.between(1, MOST_CHANGES); left > 0; ) {
    const changed = choose.pick(CHANGES)(source, tokens, choose);
    if (changed === source || changed === original.source || !(await runsLike(changed, original))) continue;
    source = changed;
    tokens = new Front(source, options).tokens();
    left--;
  }
  return { seed, source, options, original };
}
