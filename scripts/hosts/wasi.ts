// The language tests as WASI modules under Wasmer, against the interpreter here.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { compile } from "../../src/index.js";
import { differenceBetween, executeHere } from "../fuzz/observe.js";
import type { TestProgram } from "../support/programs.js";
import { differingReals } from "../wasi.js";

const MODULE = "generated/hosts/program.wasm";
const PATIENCE_MS = 60_000;
const REALS = 1_000_000;

/** WASI has no JavaScript to call, and its stack and memory end in the runtime's own way. */
function suitsWasi({ source, compileErrors, runtimeError }: TestProgram): boolean {
  const exhausts = /stack overflow|out of memory/.test(runtimeError?.text ?? "");
  return compileErrors.length === 0 && !source.includes("//dwasm:") && !exhausts;
}

async function faultOf(wasmer: string, { name, source, options }: TestProgram): Promise<string[]> {
  writeFileSync(MODULE, (await compile(source, { ...options, target: "wasi" })).wasm);
  const input = String(options.input ?? "");
  const { stdout, stderr, status } = spawnSync(wasmer, ["run", MODULE], {
    input,
    encoding: "utf8",
    timeout: PATIENCE_MS,
  });
  const { output, error } = await executeHere({ code: source, options });
  const expected = {
    output,
    error: `status ${error === undefined ? 0 : 1}, ${error?.split("\n")[0] ?? ""}`,
    trace: [],
  };
  const found = { output: stdout, error: `status ${status}, ${stderr.split("\n")[0]}`, trace: [] };
  const difference = differenceBetween(expected, found);
  return difference === undefined ? [] : [`${name}: differs ${difference}`];
}

export async function checkWasi(
  wasmer: string,
  programs: readonly TestProgram[],
): Promise<{ runs: number; faults: string[] }> {
  const suitable = programs.filter(suitsWasi);
  const faults: string[] = [];
  for (const program of suitable) faults.push(...(await faultOf(wasmer, program)));
  // A WASI module reads and prints reals with code of its own.
  faults.push(...(await differingReals(REALS)));
  return { runs: suitable.length, faults };
}
