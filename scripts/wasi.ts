// Runs modules under `node:wasi`, and compares their reals with JavaScript's. For the tests and `check:hosts`.

import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WASI } from "node:wasi";
import { compile, run } from "../src/index.js";

export interface Process {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

export function runUnderWasi(wasm: Uint8Array, input: string | Uint8Array = "", env: object = {}): Process {
  const folder = mkdtempSync(join(tmpdir(), "dwasm-wasi-"));
  const path = (name: string): string => join(folder, name);
  writeFileSync(path("in"), input);
  const streams = {
    stdin: openSync(path("in"), "r"),
    stdout: openSync(path("out"), "w"),
    stderr: openSync(path("err"), "w"),
  };
  try {
    const wasi = new WASI({ version: "preview1", env, returnOnExit: true, ...streams });
    // Called straight from wasm, Node 20's system calls can crash a process that has much memory in use.
    const calls = Object.entries(wasi.wasiImport).map(([name, call]) => [
      name,
      (...operands: unknown[]) => call(...operands),
    ]);
    const module = new WebAssembly.Module(wasm as BufferSource);
    const status = wasi.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: Object.fromEntries(calls) }));
    return { stdout: readFileSync(path("out"), "utf8"), stderr: readFileSync(path("err"), "utf8"), status };
  } finally {
    for (const stream of Object.values(streams)) closeSync(stream);
    rmSync(folder, { recursive: true });
  }
}

const bits = new DataView(new ArrayBuffer(8));

function realOfBits(pattern: bigint): number {
  bits.setBigUint64(0, pattern);
  return bits.getFloat64(0);
}

/** The exact decimal of the point halfway between a positive real and the next, where reading is hardest. */
function midpointAfter(pattern: bigint): string {
  const biased = Number(pattern >> 52n);
  const odd = (BigInt.asUintN(52, pattern) | (biased > 0 ? 1n << 52n : 0n)) * 2n + 1n;
  const power = Math.max(biased, 1) - 1076;
  return power >= 0 ? `${odd << BigInt(power)}e0` : `${odd * 5n ** BigInt(-power)}e${power}`;
}

/** Every `stride`th power of two and of ten with its neighbours, and other hard cases. */
function edgeCases(stride: number): string[] {
  const numerals = "0 -0 .5 5. +1E3 1e400 -1e400 1e-400 1e99999999999999999999 0e999 9007199254740993 2.47e-324".split(
    " ",
  );
  const around = (pattern: bigint): void => {
    const midpoint = midpointAfter(pattern);
    numerals.push(...[-1n, 0n, 1n].map((step) => String(realOfBits(pattern + step))).filter(Number));
    numerals.push(midpoint, midpoint.replace("e", `.${"0".repeat(800)}1e`));
  };
  for (const pattern of [1n, 2n, 0x7fe_fffffffffffffn]) around(pattern);
  for (let exponent = 1; exponent < 2047; exponent += stride) around(BigInt(exponent) << 52n);
  for (let power = -323; power <= 308; power += stride) {
    bits.setFloat64(0, Number(`1e${power}`));
    around(bits.getBigUint64(0));
  }
  return numerals.filter((numeral) => numeral !== "Infinity");
}

function numeralsToTry(count: number): string[] {
  const numerals = edgeCases(count < 100_000 ? 37 : 1);
  for (let state = 1n; numerals.length < count; ) {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const anyReal = realOfBits(state);
    if (Number.isFinite(anyReal)) numerals.push(String(anyReal));
    // Those that programs meet: fractions of moderate size, short decimals, and ties at six digits.
    const integer = Number(state >> 34n);
    numerals.push(String(integer / 7e3), `${integer % 100_000}e${(integer % 41) - 20}`, String((integer % 4e6) / 8));
  }
  return numerals;
}

/** Reads and prints so many reals under WASI and with the JavaScript host. Gives the first few that differ. */
export async function differingReals(count: number): Promise<string[]> {
  const source = "loop var x := readReal if x is none => exit print x end";
  const numerals = numeralsToTry(count);
  const input = numerals.join("\n");
  const pieces: string[] = [];
  await run((await compile(source)).wasm, { input, write: (text) => pieces.push(text) });
  const expected = pieces.join("").split("\n");
  const actual = runUnderWasi((await compile(source, { target: "wasi" })).wasm, input).stdout.split("\n");
  return numerals
    .flatMap((numeral, index) =>
      actual[index] === expected[index] ? [] : `${numeral}: ${actual[index]}, not ${expected[index]}`,
    )
    .slice(0, 10);
}
