// npm run fuzz: runs a campaign over a range of seeds. docs/testing.md describes the modes.

import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { LANGUAGE_NAMES, type LanguageName } from "../../src/languages/index.js";
import { readArguments, refuseArguments, wholeNumber } from "../arguments.js";
import { type GeneratedProgram, generate, indented } from "./generators.js";
import { CHECKS, type Fault, judge } from "./judge.js";
import { type Mutant, mutant } from "./mutants.js";
import { MISTAKES, seedThatCatches } from "./plant.js";
import { reduce } from "./reduce.js";
import { executeSupervised, stopWorker } from "./supervisor.js";

const REDUCING_MS = 45_000;

const { values, positionals } = readArguments({
  usage: "npm run fuzz -- [OPTION...]",
  summary: "Runs programs in every mode, and reduces each one on which the modes disagree.",
  mostPositionals: process.argv.includes("--plant") ? MISTAKES.length : 0,
  options: {
    lang: { type: "string", default: "d", help: `all, or one of ${LANGUAGE_NAMES.join(", ")} (default: d)` },
    mutants: { type: "boolean", help: "change the examples and benchmarks, in place of generating programs" },
    facts: { type: "boolean", help: "only the checking mode, against the plain evaluator" },
    check: { type: "string", multiple: true, help: `only these of ${CHECKS.join(", ")}` },
    seed: { type: "string", default: String(Date.now() % 1e9), help: "the first seed (default: from the clock)" },
    programs: { type: "string", help: "how many seeds (default: 1000)" },
    seconds: { type: "string", help: "stop after this time" },
    faults: { type: "string", default: "5", help: "stop after this many faults (default: 5)" },
    jobs: { type: "string", default: "1", help: "how many processes share the seeds" },
    "no-shrink": { type: "boolean", help: "report faults without reducing them" },
    show: { type: "boolean", help: "print the first seed's program, and run nothing" },
    plant: { type: "boolean", help: "see whether a mistake in each pass is caught; names of passes may follow" },
  },
});
const languages = LANGUAGE_NAMES.filter((name) => values.lang === name || values.lang === "all");
if (languages.length === 0) refuseArguments(`--lang takes all, or one of ${LANGUAGE_NAMES.join(", ")}.`);
const askedChecks = new Set(values.check ?? (values.facts ? ["checked"] : CHECKS));
const checks = CHECKS.filter((check) => askedChecks.has(check));
if (checks.length < askedChecks.size) refuseArguments(`--check takes one of ${CHECKS.join(", ")}.`);
const oracle = values.facts ? "plain" : "interpreter";
const firstSeed = wholeNumber("seed", values.seed);
const jobs = wholeNumber("jobs", values.jobs, 1);
const mostFaults = wholeNumber("faults", values.faults, 1);
const wanted = wholeNumber("programs", values.programs ?? (values.seconds ? "100000000" : "1000"), 1);
const seconds = values.seconds === undefined ? Number.POSITIVE_INFINITY : wholeNumber("seconds", values.seconds, 1);
const deadline = Date.now() + 1000 * seconds;

async function programOf(seed: number): Promise<GeneratedProgram | Mutant> {
  return (values.mutants ? mutant : generate)(languages[seed % languages.length] as LanguageName, seed);
}

function titleOf(program: GeneratedProgram | Mutant): string {
  const { language, bigint } = program.options;
  return "original" in program ? `a mutant of ${program.original.file}` : language + (bigint ? ", with --bigint" : "");
}

async function reduced(program: GeneratedProgram, fault: Fault): Promise<[string, Fault]> {
  const only = CHECKS.filter((check) => check === fault.check);
  let last = fault;
  const keepsFault = async (source: string): Promise<boolean> => {
    const found = (await judge({ ...program, source }, executeSupervised, only, oracle)).fault;
    if (found?.check !== fault.check || found.kind !== fault.kind) return false;
    last = found;
    return true;
  };
  const source = await reduce(
    program.source,
    keepsFault,
    (text) => (values.mutants ? text : indented(text, program.options.language)),
    Date.now() + REDUCING_MS,
  );
  return [source, last];
}

async function campaign(): Promise<void> {
  const counts = { finished: 0, failed: 0, skipped: 0, faults: 0 };
  let seed = firstSeed;
  for (; seed < firstSeed + wanted && Date.now() < deadline && counts.faults < mostFaults; seed++) {
    if (process.stderr.isTTY) process.stderr.write(`seed ${seed}\r`);
    const program = await programOf(seed);
    const { ending, fault } = await judge(program, executeSupervised, checks, oracle);
    counts[ending]++;
    if (fault === undefined) continue;
    counts.faults++;
    process.exitCode = 1;
    const [source, { check, kind, details }] = values["no-shrink"] ? ["", fault] : await reduced(program, fault);
    console.log(`seed ${seed}, ${titleOf(program)}: ${check}: ${kind}\n${details}\n\n${source}\n`);
  }
  await stopWorker();
  const { finished, failed, skipped, faults } = counts;
  const { user, system } = process.cpuUsage();
  console.log(
    `${values.lang}, seeds ${firstSeed} to ${seed - 1}: ${faults} faults in ${finished + failed} ` +
      `${values.mutants ? "mutants" : "programs"}, of which ${finished} ran to their end; ` +
      `${skipped} more were skipped for time, stack or memory; ` +
      `${((user + system) / 1e6 / Math.max(seed - firstSeed, 1)).toFixed(2)} CPU-seconds each`,
  );
}

/** A mistake counts as caught only by a program that has no fault without it. */
async function plantMistakes(): Promise<void> {
  const range = [`--lang=${values.lang}`, `--seed=${firstSeed}`, `--programs=${wanted}`];
  if (values.seconds !== undefined) range.push(`--seconds=${values.seconds}`);
  if (values.mutants) range.push("--mutants");
  const mistakes = MISTAKES.filter(({ pass }) => positionals.length === 0 || positionals.includes(pass));
  const passes = new Set(MISTAKES.map(({ pass }) => pass));
  if (!positionals.every((name) => passes.has(name))) refuseArguments(`The passes are ${[...passes].join(", ")}.`);
  for (const mistake of mistakes) {
    const seed = await seedThatCatches(mistake, range);
    const isCaught =
      seed !== undefined &&
      !(await judge(await programOf(seed), executeSupervised, [mistake.mode ?? "optimised"])).fault;
    const failure = seed === undefined ? "MISSED" : `UNKNOWN, as seed ${seed} has a real fault`;
    console.log(`${mistake.pass}: ${mistake.effect}: ${isCaught ? `caught at seed ${seed}` : failure}`);
    if (!isCaught) process.exitCode = 1;
  }
  await stopWorker();
}

/** Each process takes an equal share of the seeds. Its own options come last, and so override the user's. */
function shareOut(): void {
  const share = Math.ceil(wanted / jobs);
  for (let start = 0; start < wanted; start += share) {
    const own = [`--seed=${firstSeed + start}`, `--programs=${Math.min(share, wanted - start)}`, "--jobs=1"];
    fork(fileURLToPath(import.meta.url), [...process.argv.slice(2), ...own]).on("exit", (status) => {
      if (status !== 0) process.exitCode = 1;
    });
  }
}

if (values.show) {
  console.log((await programOf(firstSeed)).source);
} else if (values.plant) {
  await plantMistakes();
} else if (jobs > 1) {
  shareOut();
} else {
  await campaign();
}
