// npm run fuzz -- [--lang NAME] [--seed FIRST] [--programs N] [--seconds N] [--jobs N] [--check NAME] [--no-shrink] [--show]
// docs/testing.md describes the options.

import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { LANGUAGE_NAMES, type LanguageName } from "../../src/languages/index.js";
import { type GeneratedProgram, generate, indented } from "./generators.js";
import { CHECKS, type Fault, judge } from "./judge.js";
import { reduce } from "./reduce.js";
import { executeSupervised, stopWorker } from "./supervisor.js";

const MOST_FAULTS = 5;
const REDUCING_MS = 45_000;

const { values } = parseArgs({
  options: {
    lang: { type: "string", default: "d" },
    seed: { type: "string", default: String(Date.now() % 1e9) },
    programs: { type: "string" },
    seconds: { type: "string" },
    jobs: { type: "string", default: "1" },
    check: { type: "string", multiple: true, default: [...CHECKS] },
    "no-shrink": { type: "boolean" },
    show: { type: "boolean" },
  },
});
const language = values.lang as LanguageName;
const checks = CHECKS.filter((check) => values.check.includes(check));
const [firstSeed, jobs] = [Number(values.seed), Number(values.jobs)];
const wanted = Number(values.programs ?? (values.seconds ? 1e8 : 1000));
const deadline = Date.now() + 1000 * Number(values.seconds ?? Number.POSITIVE_INFINITY);

async function reduced(program: GeneratedProgram, fault: Fault): Promise<[string, Fault]> {
  const only = CHECKS.filter((check) => check === fault.check);
  let last = fault;
  const keepsFault = async (source: string): Promise<boolean> => {
    const found = (await judge({ ...program, source }, executeSupervised, only)).fault;
    if (found?.check !== fault.check || found.kind !== fault.kind) return false;
    last = found;
    return true;
  };
  const source = await reduce(program.source, keepsFault, (text) => indented(text, language), Date.now() + REDUCING_MS);
  return [source, last];
}

async function campaign(): Promise<void> {
  const counts = { finished: 0, failed: 0, skipped: 0, faults: 0 };
  let seed = firstSeed;
  for (; seed < firstSeed + wanted && Date.now() < deadline && counts.faults < MOST_FAULTS; seed++) {
    if (process.stderr.isTTY) process.stderr.write(`seed ${seed}\r`);
    const program = generate(language, seed);
    const { ending, fault } = await judge(program, executeSupervised, checks);
    counts[ending]++;
    if (fault === undefined) continue;
    counts.faults++;
    process.exitCode = 1;
    const [source, { check, kind, details }] = values["no-shrink"] ? ["", fault] : await reduced(program, fault);
    console.log(
      `seed ${seed}${program.options.bigint ? ", with --bigint" : ""}: ${check}: ${kind}\n${details}\n\n${source}\n`,
    );
  }
  await stopWorker();
  const { finished, failed, skipped, faults } = counts;
  console.log(
    `${language}, seeds ${firstSeed} to ${seed - 1}: ${faults} faults in ${finished + failed} programs, ` +
      `of which ${finished} ran to their end; ${skipped} more were skipped for time, stack or memory`,
  );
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

if (
  [firstSeed, wanted, deadline, jobs].some(Number.isNaN) ||
  !LANGUAGE_NAMES.includes(language) ||
  checks.length < values.check.length
) {
  console.error(
    `--lang takes one of ${LANGUAGE_NAMES.join(", ")}; --check one of ${CHECKS.join(", ")}; the other options take numbers`,
  );
  process.exitCode = 2;
} else if (values.show) {
  console.log(generate(language, firstSeed).source);
} else if (jobs > 1) {
  shareOut();
} else {
  await campaign();
}
