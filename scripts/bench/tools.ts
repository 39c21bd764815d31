// What the parts of the benchmark share: timing whole processes, and tables.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { summarise } from "../../src/driver/measure.js";
import { type CompileOptions, compile } from "../../src/index.js";

export const KERNELS = "examples/benchmarks";
export const APPLICATIONS = "examples/benchmarks/applications";
/** Applications that nobody may profile or optimise for. They stand for the programs that users write. */
export const UNTUNED = "examples/benchmarks/untuned";
export const BIG_INTEGERS = "examples/benchmarks/big-integers";
export const SPELLINGS = "examples/benchmarks/spellings";
export const COMMAND = "dist/cli/main.cjs";
export const DWASM = [process.execPath, COMMAND];

/** The D programs of a folder, as paths without the suffix, which they share with their twins. */
export function stemsIn(folder: string): string[] {
  return readdirSync(folder).flatMap((file) => (file.endsWith(".d") ? `${folder}/${basename(file, ".d")}` : []));
}

const scratch = mkdtempSync(join(tmpdir(), "dwasm-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// Extra certificates would be read at each start of Node, and flatter our ratio to that.
const env = { ...process.env, XDG_CACHE_HOME: scratch, NODE_EXTRA_CA_CERTS: undefined };

export function scratchFile(name: string, content: string | Uint8Array): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

const modules = new Map<string, string>();

/** The path of a source file's module. Each file is compiled once with each set of options. */
export async function built(file: string, options: CompileOptions = {}): Promise<string> {
  const key = JSON.stringify([file, options]);
  const known = modules.get(key);
  if (known !== undefined) return known;
  const { wasm } = await compile(readFileSync(file, "utf8"), { ...options, fileName: file });
  const path = scratchFile(`${modules.size}-${basename(file)}.wasm`, wasm);
  modules.set(key, path);
  return path;
}

export type Command = readonly string[];

export function launch([program = "", ...words]: Command): { ms: number; output: Buffer } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, { env, maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed: ${stderr}`);
  return { ms: performance.now() - start, output: stdout };
}

export function median(times: readonly number[]): number {
  return summarise(times).medianMs;
}

/** For runs so short that one noisy spell can move a median by half. */
export function fastest(times: readonly number[]): number {
  return Math.min(...times);
}

/** Each command's time, by default the median. They take turns, so that a noisy spell hits them all; and they must print the same. */
export function race(commands: readonly Command[], runs: number, summary = median): number[] {
  const rounds = Array.from({ length: runs }, () =>
    commands.map((command) => {
      const { ms, output } = launch(command);
      return { ms, digest: createHash("sha256").update(output).digest("hex") };
    }),
  );
  if (new Set(rounds.flat().map(({ digest }) => digest)).size > 1) {
    throw new Error(`the outputs differ among: ${commands.map((command) => command.join(" ")).join("; ")}`);
  }
  return commands.map((_, index) => summary(rounds.map((round) => round[index]?.ms ?? 0)));
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

export function timesText(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function progress(text: string): void {
  console.error(text);
}
