// npm run check:hosts -- [HOST...] [--only TEXT]
// Runs the language tests, compiled and interpreted, on other JavaScript hosts. The test suite holds this Node to the tests'
// own expectations, so each host is compared with this Node: output, error, place, hint and trace.

import { compile } from "../../src/index.js";
import { readArguments, refuseArguments } from "../arguments.js";
import { findProgram } from "../chromium.js";
import { differenceBetween, type Observation } from "../fuzz/observe.js";
import { programsIn, readText, type TestProgram } from "../support/programs.js";
import { type Case, runCase } from "./guest.js";
import { HOSTS, type Host, versionOf } from "./hosts.js";
import { checkWasi } from "./wasi.js";

async function casesOf({ name, source, options, compileErrors }: TestProgram): Promise<Case[]> {
  const files: Record<string, string> = {};
  const interpreted = { name: `${name}, interpreted`, code: source, isCompiled: false, options, files };
  const readFile = (path: string): string => {
    files[path] = readText(path);
    return files[path];
  };
  try {
    const code = Buffer.from((await compile(source, { ...options, readFile })).wasm).toString("base64");
    return [interpreted, { name: `${name}, compiled`, code, isCompiled: true, options, files: {} }];
  } catch (error) {
    if (compileErrors.length === 0) throw error;
    return [interpreted];
  }
}

/** Leaves out what a host is free to do in its own way. */
function comparable(observation: Observation, dropsTrace: boolean): Observation {
  const exhausted = /runtime error: (stack overflow|out of memory)/.exec(observation.error ?? "")?.[1];
  if (exhausted !== undefined) return { output: observation.output, error: exhausted, trace: [] };
  return dropsTrace ? { ...observation, trace: [] } : observation;
}

async function faultsOn(host: Host, program: string, cases: Case[], expected: Observation[]): Promise<string[]> {
  const faults: string[] = [];
  try {
    const observations = await host.run(program, cases);
    for (const [index, one] of cases.entries()) {
      const [wanted, found] = [expected[index], observations[index]];
      if (wanted === undefined || found === undefined) throw new Error(`the host died or hung at ${one.name}`);
      // A trace that cannot be known may be left out, but never guessed.
      const dropsTrace = host.lacksTraces === true && one.isCompiled && found.trace.length === 0;
      const difference = differenceBetween(comparable(wanted, dropsTrace), comparable(found, dropsTrace));
      if (difference !== undefined) faults.push(`${one.name}: differs ${difference}`);
    }
    await host.checkCompiler(program);
  } catch (error) {
    faults.push(String(error));
  }
  return faults;
}

/** The cases, and what they do on this Node. */
async function prepare(programs: readonly TestProgram[]): Promise<[Case[], Observation[]]> {
  const cases: Case[] = [];
  for (const program of programs) cases.push(...(await casesOf(program)));
  const expected: Observation[] = [];
  for (const one of cases) expected.push(await runCase(one));
  return [cases, expected];
}

const names = [...Object.keys(HOSTS), "wasmer"];
const { values, positionals } = readArguments({
  usage: "npm run check:hosts -- [HOST...] [--only TEXT]",
  summary: `Runs the language tests on other hosts, and compares them with this Node. The hosts are ${names.join(", ")}.`,
  options: { only: { type: "string", default: "", help: "only the programs that have this in their path" } },
  mostPositionals: Number.POSITIVE_INFINITY,
});
if (positionals.some((name) => !names.includes(name))) refuseArguments(`The hosts are ${names.join(", ")}.`);
const programs = programsIn("wasm-tests/programs").filter(({ name }) => name.includes(values.only));
if (programs.length === 0) refuseArguments(`No test program has '${values.only}' in its path.`);

async function report(
  name: string,
  { variable, find }: Pick<Host, "variable" | "find">,
  check: (program: string) => Promise<{ runs: number; faults: string[] }>,
): Promise<void> {
  if (positionals.length > 0 && !positionals.includes(name)) return;
  const program = find();
  if (program === undefined) {
    console.log(`${name}: MISSING; put it on PATH, or name it in the variable ${variable}`);
    // A host that was asked for by name must be there.
    if (positionals.length > 0) process.exitCode = 1;
    return;
  }
  const { runs, faults } = await check(program);
  console.log(`${name} ${versionOf(program)}: ${faults.length === 0 ? `all ${runs} runs agree` : "FAILED"}`);
  for (const fault of faults) console.log(`  ${fault.replaceAll("\n", "\n  ")}`);
  if (faults.length > 0) process.exitCode = 1;
}

console.log(`checking ${programs.length} programs`);
let prepared: [Case[], Observation[]] | undefined;
for (const [name, host] of Object.entries(HOSTS)) {
  await report(name, host, async (program) => {
    prepared ??= await prepare(programs);
    return { runs: prepared[0].length, faults: await faultsOn(host, program, ...prepared) };
  });
}
const wasmer = { variable: "WASMER", find: () => findProgram("WASMER", ["wasmer"]) };
await report("wasmer", wasmer, (program) => checkWasi(program, programs));
