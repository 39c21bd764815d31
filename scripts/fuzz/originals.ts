// The programs that mutants are made from: the examples and the benchmarks, at sizes that the plain evaluator finishes.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { languageOfFile } from "../../src/languages/index.js";
import type { GeneratedProgram } from "./generators.js";
import { observePlain } from "./plain/evaluator.js";

export interface Original extends Omit<GeneratedProgram, "seed"> {
  readonly file: string;
  /** What a run costs the plain evaluator, in nodes. */
  readonly work: number;
}

/** A program that does less has too little to change, and one that does more makes a campaign slow. */
const LEAST_WORK = 200;
const MOST_WORK = 200_000;

/** A whole number of 20 or more that ends in 0. In a benchmark that is nearly always a size. */
const ROUND_NUMBER = /(?<!\w|\d\.)(?:[2-9]|[1-9]\d+)0(?!\w|\.\d)/g;

/** The sizes that are not round numbers, each with the text to put in its place. */
const OTHER_SIZES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "circuits.d": { "12, LIMIT := 4096": "3, LIMIT := 8" },
  "connect-four.d": { "ROWS := 6": "ROWS := 1" },
  "fibonacci.d": { "(39)": "(9)" },
  "json.d": { "makeValue(4)": "makeValue(1)" },
  "numerics.d": { "70, 71": "7, 8", "(32,": "(6," },
  "queens.d": { "size := 8": "size := 5" },
  "ray-tracer.d": { "16 * size, height := 8": "6 * size, height := 3" },
  "sales-report.d": { "2000)": "41)" },
  "sat.d": { "CLAUSES := 426": "CLAUSES := 29" },
  "short-lived-trees.d": { "grow(12)": "grow(4)" },
  "tree-walker.d": { "(fib 16)": "(fib 4)", "start 50": "start 2" },
};

/** In a benchmark, a round number becomes 7 for a hundred and 15 for a million, so the larger of two sizes is still no smaller. */
function atSmallSize(file: string, source: string): string {
  const sizes = Object.entries(OTHER_SIZES[basename(file)] ?? {});
  const edited = sizes.reduce((text, [large, small]) => text.replace(large, small), source);
  if (!file.includes("benchmarks")) return edited;
  return edited.replace(ROUND_NUMBER, (size) => String(3 + Math.round(2 * Math.log10(Number(size)))));
}

/** An application reads its size from its input. */
function inputOf(file: string): string {
  return existsSync(`${file}.in`) ? readFileSync(`${file}.in`, "utf8") : "1\n";
}

async function findOriginals(): Promise<Original[]> {
  const files = readdirSync("examples", { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(d|lu|l4|jpp|dino)$/.test(name))
    .sort()
    .map((name) => join("examples", name));
  const found: Original[] = [];
  for (const file of files) {
    const source = atSmallSize(file, readFileSync(file, "utf8"));
    const bigint = file.includes("big-integers");
    const options = { language: languageOfFile(file), bigint, input: inputOf(file), seed: 1 };
    const { observation, hasGivenUp, work } = await observePlain(source, options, MOST_WORK);
    if (!hasGivenUp && observation.error === undefined && work >= LEAST_WORK)
      found.push({ file, source, options, work });
  }
  return found;
}

let known: Promise<Original[]> | undefined;

/** Those that run to their end at a suitable size, in the order of their paths. */
export function originals(): Promise<Original[]> {
  known ??= findOriginals();
  return known;
}
