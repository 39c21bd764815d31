// npm run bench: measures the tables of docs/performance.md, which is where --save puts them.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { readArguments, refuseArguments, wholeNumber } from "../arguments.js";
import { baselineTable } from "./baseline.js";
import { boundaryTable } from "./boundary.js";
import { chart } from "./chart.js";
import { compilingTable, unrelatedCodeTable } from "./compiling.js";
import { costsTable } from "./costs.js";
import { editLoopTable } from "./edit-loop.js";
import { editingTable } from "./editing.js";
import { type BrowserName, browserEngine, type Engine, nodeEngine } from "./engines.js";
import { compilingGrowthTable, growthTable, IDIOMS } from "./growth.js";
import { predeclaredTable } from "./predeclared.js";
import { profileTable } from "./profile.js";
import {
  againstJavaScript,
  againstLua,
  fromSource,
  interpreted,
  languagesTable,
  type Results,
  resultsTable,
} from "./speed.js";
import { spellingsTable } from "./spellings.js";
import { steppingTable } from "./stepping.js";
import { APPLICATIONS, BIG_INTEGERS, KERNELS, progress, SPELLINGS, stemsIn, UNTUNED } from "./tools.js";

const PAGE = "docs/performance.md";

/** Each gives the Markdown that goes after `<!-- NAME -->` on the page, or nothing if what it needs is not installed. */
const SECTIONS: Record<string, () => Promise<string | undefined> | string> = {
  async untuned() {
    const results = await everywhere(chosen(untuned));
    const running = results.matches.filter(({ title }) => title.startsWith("D ÷"));
    if (values.save) writeFileSync("docs/performance.svg", chart({ ...results, matches: running }));
    return resultsTable(results);
  },
  applications: async () => resultsTable(await everywhere(chosen(applications))),
  spellings: () => spellingsTable(mainEngine(), chosen(groups), runs),
  bigint: bigIntegersTable,
  baseline: () => baselineTable(values.baseline ?? "", mainEngine(), chosen(applications), runs),
  kernels: async () => resultsTable(await againstJavaScript(nodes.map(nodeEngine), chosen(kernels), runs)),
  unrelated: () => unrelatedCodeTable(mainEngine(), runs),
  compiling: compilingTable,
  costs: costsTable,
  growth: () => growthTable(chosen(idioms)),
  "compiling-growth": compilingGrowthTable,
  predeclared: predeclaredTable,
  editing: editingTable,
  "edit-loop": editLoopTable,
  stepping: steppingTable,
  boundary: boundaryTable,
  profile: () => profileTable(chosen(names.length > 0 ? [...applications, ...kernels] : applications), runs),
  languages: () => languagesTable(mainEngine(), runs),
  async lua() {
    const results = await againstLua(chosen(kernels));
    return results.matches.length > 0 ? resultsTable(results) : undefined;
  },
  interpreter: async () =>
    resultsTable(await interpreted(chosen(applications).filter((_, index) => names.length > 0 || index % 3 === 0))),
};

/** These are measured only when asked for, and have no table on the page. */
const UNSAVED = ["baseline", "lua", "languages", "predeclared", "unrelated", "edit-loop"];

/** The columns of a table of applications. `source` is Node again, with the time to compile. */
const COLUMNS = ["node", "chromium", "firefox", "source"];

const { values, positionals } = readArguments({
  usage: "npm run bench -- [SECTION...] [PROGRAM...] [OPTION...]",
  summary: `Measures the sections that are named, or all: ${Object.keys(SECTIONS).join(", ")}.`,
  mostPositionals: Number.POSITIVE_INFINITY,
  options: {
    runs: { type: "string", default: "3", help: "take the median of this many runs (default: 3)" },
    node: { type: "string", multiple: true, help: "run programs on this Node; each one given adds a column" },
    on: { type: "string", multiple: true, help: `time applications only on these of ${COLUMNS.join(", ")}` },
    folder: { type: "string", help: "take the programs from here: each NAME.d with its twin NAME.js" },
    baseline: { type: "string", help: "another checkout, built, for the section baseline" },
    save: { type: "boolean", help: `write the tables into ${PAGE}` },
  },
});
const runs = wholeNumber("runs", values.runs, 1);
const { folder, node: nodes = [process.execPath], on: columns = COLUMNS } = values;
/** The tables that have room for only one Node use the last. */
const mainNode = nodes.at(-1) ?? process.execPath;
const asked = positionals.filter((word) => Object.hasOwn(SECTIONS, word));
const names = positionals.filter((word) => !asked.includes(word));
if (folder !== undefined && !existsSync(folder)) refuseArguments(`There is no folder ${folder}.`);
if (!columns.every((column) => COLUMNS.includes(column))) refuseArguments(`--on takes one of ${COLUMNS.join(", ")}.`);

const untuned = stemsIn(UNTUNED);
const applications = stemsIn(folder ?? APPLICATIONS);
const kernels = stemsIn(KERNELS);
const bigPrograms = stemsIn(folder ?? BIG_INTEGERS);
const groups = readdirSync(folder ?? SPELLINGS, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => `${folder ?? SPELLINGS}/${name}`);
const idioms = readdirSync(IDIOMS).map((name) => `${IDIOMS}/${name}`);

function nameOf(path: string): string {
  return basename(path, extname(path));
}

function named(paths: readonly string[]): string[] {
  return paths.filter((path) => names.length === 0 || names.includes(nameOf(path)));
}

function chosen(paths: readonly string[]): string[] {
  if (named(paths).length === 0) throw new Error("it has no program to time");
  return named(paths);
}

function mainEngine(): Engine {
  return nodeEngine(mainNode);
}

function browsers(name: BrowserName): Engine[] {
  if (!columns.includes(name.toLowerCase())) return [];
  const engine = browserEngine(name);
  if (engine === undefined) progress(`${name} is not installed, so it is skipped`);
  return engine ? [engine] : [];
}

async function everywhere(stems: readonly string[]): Promise<Results> {
  const engines = [
    ...(columns.includes("node") ? nodes.map(nodeEngine) : []),
    ...browsers("Chromium"),
    ...browsers("Firefox"),
  ];
  const { matches } = await againstJavaScript(engines, stems, runs);
  const whole = columns.includes("source") ? fromSource(mainNode, mainEngine().title, stems, runs).matches : [];
  return { stems, matches: [...matches, ...whole] };
}

async function bigIntegersTable(): Promise<string> {
  const stems = chosen(bigPrograms);
  const hosted = await againstJavaScript(nodes.map(nodeEngine), stems, runs, { bigint: true });
  const alone = await againstJavaScript([mainEngine()], stems, runs, { bigint: true, target: "wasi" });
  const wasi = alone.matches.map((match) => ({ ...match, title: "The same under WASI" }));
  return resultsTable({ stems, matches: [...hosted.matches, ...wasi] });
}

function wantedSections(): string[] {
  if (values.baseline !== undefined) return [...asked, "baseline"];
  if (asked.length > 0) return asked;
  if (folder !== undefined) return ["applications"];
  if (names.length === 0) return Object.keys(SECTIONS).filter((section) => !UNSAVED.includes(section));
  const homes = { untuned, applications, kernels, bigint: bigPrograms, spellings: groups, growth: idioms };
  return Object.entries(homes).flatMap(([section, paths]) => (named(paths).length > 0 ? section : []));
}

function save(section: string, result: string): void {
  const page = readFileSync(PAGE, "utf8");
  const between = new RegExp(`(?<=<!-- ${section} -->\\n)[^]*?(?=<!-- end -->)`);
  if (!between.test(page)) throw new Error(`${PAGE} has no place for it, from <!-- ${section} --> to <!-- end -->`);
  writeFileSync(
    PAGE,
    page.replace(between, () => `${result}\n`),
  );
}

const programNames = new Set(
  [...untuned, ...applications, ...kernels, ...bigPrograms, ...groups, ...idioms].map(nameOf),
);
const unknown = names.find((name) => !programNames.has(name));
if (unknown !== undefined)
  refuseArguments(`'${unknown}' is neither a section nor a program. The programs are ${[...programNames].join(", ")}.`);
if (asked.includes("baseline") && values.baseline === undefined)
  refuseArguments("The section baseline needs --baseline.");
if (values.save && (folder !== undefined || names.length > 0 || values.on !== undefined))
  refuseArguments(
    "--save records whole sections on the project's own programs, so it takes no folder, no programs and no --on.",
  );

// One section's failure must not cost the minutes that the others take.
for (const [section, run] of Object.entries(SECTIONS).filter(([name]) => wantedSections().includes(name))) {
  progress(`measuring: ${section}`);
  try {
    const result = await run();
    if (result === undefined) continue;
    console.log(`\n${result}\n`);
    if (values.save && !UNSAVED.includes(section)) save(section, result);
  } catch (error) {
    console.error(`the section ${section} failed: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
