// `dwasm conform`.

import { SUITE_TEXTS } from "../../../generated/suite.js";
import { printable } from "../../../runtime/host/report.js";
import { Examiner } from "../../conformance/examiner.js";
import { asTestFile, exportedFiles } from "../../conformance/export.js";
import { ESSENTIALS, Repertoire } from "../../conformance/generator/repertoire.js";
import { type GeneratedResult, searchForDifferences } from "../../conformance/generator/search.js";
import * as report from "../../conformance/report.js";
import { type ConformanceResult, runSuite, withPrerequisites } from "../../conformance/run.js";
import { type ConformanceTest, FIRST_TEST, readSuite, TOPICS } from "../../conformance/suite.js";
import { closest } from "../../source/suggest.js";
import { counted, painter } from "../../testing/text.js";
import { isFailure } from "../../testing/verdict.js";
import { type ConformJob, DEFAULT_TIMEOUT_SECONDS, PROGRAM_FAILED, UsageError } from "../jobs.js";
import { fileError } from "../system/files.js";
import { fs, path, reasonOf } from "../system/node.js";
import { STDOUT, say, usesColour } from "../system/terminal.js";
import { replaceFile } from "../system/writing.js";
import { Command } from "./command.js";
import { writeJson, writeReport } from "./output.js";
import { Progress } from "./progress.js";

const DIFFERENCES_FOLDER = "dwasm-differences";

function chooseTests(suite: readonly ConformanceTest[], only: string | undefined): readonly ConformanceTest[] {
  const chosen = suite.filter(({ name, topic }) => only === undefined || only === topic || only === name);
  if (chosen.length > 0 || only === undefined) return chosen;
  const meant = closest(only, [...TOPICS, ...suite.map(({ name }) => name)]);
  const hint = meant ? `did you mean '${meant}'?` : `the topics are ${TOPICS.join(", ")}`;
  throw new UsageError(`the suite has no topic or test '${printable(only)}'; ${hint}`);
}

function save(file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    replaceFile(file, text);
  } catch (error) {
    throw fileError(file, `cannot be written: ${reasonOf(error)}`);
  }
}

async function exportSuite(tests: readonly ConformanceTest[], folder: string, job: ConformJob): Promise<number> {
  for (const [name, text] of await exportedFiles(tests)) save(path.join(folder, name), text);
  const notRun = tests.map((test) => ({ test, outcome: "skipped" }) as const);
  if (job.json) writeJson({ results: report.resultsAsData(notRun, []) });
  else writeReport(`wrote ${counted(tests.length, "test")} to ${printable(folder)}\n`);
  return 0;
}

function quotedForShell(word: string): string {
  if (/^([\w@%+=:,./-]|\{\})+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

function commandLineOf({ name, timeout, words, only }: ConformJob, options: readonly string[]): string {
  const kept = [
    // A seed gives the same program only if the same tests have passed.
    ...(only === undefined || options.includes("--only") ? [] : ["--only", only]),
    ...(name === undefined ? [] : ["--name", name]),
    ...(timeout === DEFAULT_TIMEOUT_SECONDS ? [] : ["--timeout", String(timeout)]),
  ];
  return printable(["dwasm", "conform", ...options, ...kept, "--", ...words].map(quotedForShell).join(" "));
}

/** A file that holds another program is kept: it may be of an earlier fault, or of another interpreter's. */
async function saveDifference({ seed, difference }: GeneratedResult): Promise<string | undefined> {
  if (difference === undefined) return undefined;
  const { source, outcome, message } = difference.trial;
  const text = await asTestFile(source, [`Generated from seed ${seed}. The outcome was ${outcome} (${message}).`]);
  for (let copy = 1; ; copy++) {
    const file = path.join(DIFFERENCES_FOLDER, `seed-${seed}${copy > 1 ? `-${copy}` : ""}.d`);
    if (!fs.existsSync(file)) save(file, text);
    if (fs.readFileSync(file, "utf8") === text) return file;
  }
}

async function tryGenerated(
  job: ConformJob,
  count: number,
  examiner: Examiner,
  repertoire: Repertoire,
): Promise<report.SavedResult[]> {
  const first = Number(BigInt.asUintN(32, job.seed ?? BigInt(Math.floor(Math.random() * 1e6))));
  const seeds = Array.from({ length: count }, (_, index) => first + index);
  const missing = ESSENTIALS.find((name) => !repertoire.passed.has(name));
  if (missing) return seeds.map((seed) => ({ seed, outcome: "skipped", message: `they all rely on ${missing}` }));

  const files = new Map<number, string | undefined>();
  const progress = new Progress("generated programs", count, job.json);
  // Each difference is saved as soon as it is found, so that Ctrl-C loses none.
  const results = await searchForDifferences(seeds, examiner, repertoire, async (result) => {
    files.set(result.seed, await saveDifference(result));
    progress.advance(result);
  }).finally(() => progress.finish());
  return results.map((result) => ({ ...result, file: files.get(result.seed) }));
}

function checkUsage({ export: folder, words, generate }: ConformJob): void {
  if (folder === undefined && words.length === 0)
    throw new UsageError("give the command that runs your interpreter, as in: dwasm conform -- ./my-interpreter {}");
  if (folder !== undefined && (words.length > 0 || generate !== undefined))
    throw new UsageError("--export runs nothing, so it takes neither a command nor --generate");
}

export async function conformCommand(job: ConformJob): Promise<number> {
  checkUsage(job);
  const suite = readSuite(SUITE_TEXTS);
  const chosen = chooseTests(suite, job.only);
  if (job.export !== undefined) return exportSuite(chosen, job.export, job);

  const forGenerator = job.generate ? suite.filter(({ name }) => ESSENTIALS.includes(name)) : [];
  const tests = withPrerequisites(suite, [...chosen, ...forGenerator]);
  const examiner = new Examiner(new Command(job));
  const progress = new Progress("tests", tests.length, job.json);
  const all = await runSuite(tests, examiner, progress.advance).finally(() => progress.finish());
  const results = all.filter(({ test }) => chosen.includes(test));
  const first = all.find(({ test }) => test.name === FIRST_TEST) as ConformanceResult;
  if (isFailure(first)) {
    say(report.firstFailureText(first));
    if (job.json) writeJson({ results: report.resultsAsData(results, []) });
    return PROGRAM_FAILED;
  }

  const presentation = {
    paint: painter(usesColour(STDOUT)),
    repeat: (...options: string[]) => commandLineOf(job, options),
  };
  if (!job.json) writeReport(report.suiteText(results, all, presentation));
  const passed = new Set(all.filter(({ outcome }) => outcome === "passed").map(({ test }) => test.name));
  const generated = job.generate ? await tryGenerated(job, job.generate, examiner, new Repertoire(suite, passed)) : [];
  if (job.json) writeJson({ results: report.resultsAsData(results, generated) });
  else if (generated.length > 0) writeReport(report.generatedText(generated, presentation));
  return [...results.filter(report.counts), ...generated].every(({ outcome }) => outcome === "passed")
    ? 0
    : PROGRAM_FAILED;
}
