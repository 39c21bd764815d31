// Tests the fuzzer itself: builds it with one mistake in one of the compiler's passes, and sees whether it notices.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import type { CompiledMode } from "./compare.js";

interface Mistake {
  /** The name of its file in src/mir/passes. */
  readonly pass: string;
  readonly effect: string;
  readonly right: string;
  readonly wrong: string;
  readonly mode?: CompiledMode;
}

export const MISTAKES: readonly Mistake[] = [
  {
    pass: "simplify",
    effect: "a load is reused after a store or a call",
    right: "this.forgetReadsOf(this.writes.ofOperation(operation));",
    wrong: "",
  },
  {
    pass: "dead-code",
    effect: "a check goes if its result is unused",
    right: "return hasEffect(instruction) ||",
    wrong: 'return (operation.kind !== "guard" && hasEffect(instruction)) ||',
  },
  { pass: "inline", effect: "a trace loses an inlined call", right: "return this.call.traced", wrong: "return false" },
  {
    pass: "scalar-replacement",
    effect: "a write is not seen through an alias",
    right: "web.isWritten = true;",
    wrong: "",
  },
  {
    pass: "hoist",
    effect: "a load is hoisted past a store",
    right: "!overlap(this.writes.mutable(readsOf(operation)), writes)",
    wrong: "true",
  },
  {
    pass: "reserve",
    effect: "an array that `while` fills gets the wrong length",
    right: "+ least.offset - greatest.offset",
    wrong: "- greatest.offset * 2n",
  },
  {
    pass: "version-loops",
    effect: "an array with holes passes for dense",
    right: 'this.requireThat(fast, count, "equal", length);',
    wrong: ";",
  },
  {
    pass: "guess-reals",
    effect: "only the first result of a run of arithmetic is tested",
    right: "for (const guess of this.untested)",
    wrong: "for (const guess of [...this.guesses.values()].slice(0, 1))",
  },
  {
    pass: "switches",
    effect: "only the first constant of an `or` gets a case",
    right: "links.map(({ keys }) => keys)",
    wrong: "links.map(({ keys }) => keys.slice(0, 1))",
  },
  {
    pass: "if-conversion",
    effect: "a sum is made whether its branch is taken or not",
    right: "(): Value => constant(0n)]",
    wrong: "(): Value => constant(1n)]",
  },
  {
    pass: "resumable-loops",
    effect: "all carried values but the first are lost when a loop resumes",
    right: "builder.continue(again, carried);",
    wrong: "builder.continue(again, [...carried.slice(0, 1), ...current.slice(1)]);",
  },
  {
    pass: "split",
    effect: "a value that a part defines is lost",
    right: 'builder.end({ kind: "return" }, liveOut)',
    wrong:
      'builder.end({ kind: "return" }, liveOut.map((value) => liveOut.find(({ holding }) => holding === value.holding)))',
  },
  {
    pass: "roots",
    effect: "a slow path saves no roots",
    right: "pushes: missing,",
    wrong: "pushes: [],",
    mode: "gc-stress",
  },
];

const FOLDER = "generated/planted";

/** Throws if the pass no longer has the text to replace. */
export function withMistake({ pass, right, wrong }: Mistake): string {
  const parts = readFileSync(`src/mir/passes/${pass}.ts`, "utf8").split(right);
  if (parts.length !== 2) throw new Error(`${pass}.ts should have this exactly once: ${right}`);
  return parts.join(wrong);
}

/** The first seed at which the fuzzer reports a fault with the mistake planted, given its other arguments. */
export async function seedThatCatches(mistake: Mistake, words: readonly string[]): Promise<number | undefined> {
  const contents = withMistake(mistake);
  const filter = new RegExp(`passes.${mistake.pass}\\.ts$`);
  await build({
    entryPoints: ["scripts/fuzz/main.ts", "scripts/fuzz/worker.ts"],
    outdir: FOLDER,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    plugins: [{ name: "plant", setup: (bundler) => bundler.onLoad({ filter }, () => ({ contents, loader: "ts" })) }],
  });
  const own = [`--check=${mistake.mode ?? "optimised"}`, "--no-shrink", "--faults=1"];
  const { stdout } = spawnSync(process.execPath, [`${FOLDER}/main.js`, ...words, ...own], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  const seed = /^seed (\d+)/.exec(stdout)?.[1];
  return seed === undefined ? undefined : Number(seed);
}
