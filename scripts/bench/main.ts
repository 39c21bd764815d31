// npm run bench -- [SECTION...] [PROGRAM...] [--runs N] [--node PATH] [--folder DIR] [--baseline CHECKOUT] [--save]
// docs/performance.md describes the arguments, and is where --save puts the results.

import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { boundaryTable } from "./boundary.js";
import { browserTable } from "./browser.js";
import { chart } from "./chart.js";
import { baselineTable, compilingTable, unrelatedCodeTable } from "./compiling.js";
import { costsTable } from "./costs.js";
import { editLoopTable } from "./edit-loop.js";
import { editingTable } from "./editing.js";
import { growthTable } from "./growth.js";
import { predeclaredTable } from "./predeclared.js";
import { profileTable } from "./profile.js";
import { againstJavaScript, againstLua, INTERPRETED, languagesTable, measure, resultsTable } from "./speed.js";
import { APPLICATIONS, KERNELS, progress, stemsIn } from "./tools.js";

const PAGE = "docs/performance.md";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    node: { type: "string", multiple: true, default: [] },
    folder: { type: "string", default: APPLICATIONS },
    baseline: { type: "string" },
    save: { type: "boolean" },
  },
});
const runs = Number(values.runs);
const everyProgram = [...stemsIn(values.folder), ...stemsIn(KERNELS)];
const named = everyProgram.filter((stem) => positionals.includes(basename(stem)));
const chosenIn = (folder: string): string[] => stemsIn(folder).filter((stem) => !named.length || named.includes(stem));
const [applications, kernels] = [chosenIn(values.folder), chosenIn(KERNELS)];
const nodes = [process.execPath, ...values.node];

/** Each gives the Markdown that goes after `<!-- NAME -->` on the page. */
const SECTIONS: Record<string, () => Promise<string> | string> = {
  async applications() {
    const results = await measure(nodes.map(againstJavaScript), applications, runs);
    if (values.save) writeFileSync("docs/performance.svg", chart(results));
    return resultsTable(results);
  },
  kernels: async () => resultsTable(await measure(nodes.map(againstJavaScript), kernels, runs)),
  browser: () => browserTable(applications, runs),
  unrelated: unrelatedCodeTable,
  compiling: compilingTable,
  costs: costsTable,
  profile: () => profileTable([...applications, ...kernels], runs),
  growth: growthTable,
  predeclared: predeclaredTable,
  editing: editingTable,
  "edit-loop": editLoopTable,
  boundary: boundaryTable,
  languages: () => languagesTable(runs),
  // These two take several times as long as compiled D, so each program runs once.
  lua: async () => resultsTable(await measure(againstLua(), kernels, 1)),
  interpreter: async () =>
    resultsTable(
      await measure(
        [INTERPRETED],
        applications.filter((_, index) => named.length > 0 || index % 3 === 0),
        1,
      ),
    ),
};

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function wantedSections(): string[] {
  const asked = positionals.filter((word) => word in SECTIONS);
  if (asked.length > 0 || values.baseline !== undefined) return asked;
  if (named.length === 0) return Object.keys(SECTIONS);
  return [...(applications.length > 0 ? ["applications"] : []), ...(kernels.length > 0 ? ["kernels"] : [])];
}

function save(section: string, result: string): void {
  const page = readFileSync(PAGE, "utf8");
  const between = new RegExp(`(?<=<!-- ${section} -->\\n)[^]*?(?=<!-- end -->)`);
  if (!between.test(page)) refuse(`${PAGE} has no place for the section ${section}`);
  writeFileSync(
    PAGE,
    page.replace(between, () => `${result}\n`),
  );
}

const programNames = everyProgram.map((stem) => basename(stem));
const unknown = positionals.find((word) => !(word in SECTIONS) && !programNames.includes(word));
if (unknown !== undefined) {
  refuse(
    `${unknown} is neither a section (${Object.keys(SECTIONS).join(", ")}) nor a program (${programNames.join(", ")})`,
  );
}
if (!(runs >= 1)) refuse("--runs takes a count");
if (values.save && values.folder !== APPLICATIONS)
  refuse("--save records the project's own programs, so it takes no folder");
if (values.save && named.length > 0) refuse("--save records whole sections, so it takes no programs");

// One section's failure must not cost the minutes that the others take.
for (const [section, run] of Object.entries(SECTIONS).filter(([name]) => wantedSections().includes(name))) {
  progress(`measuring: ${section}`);
  try {
    const result = await run();
    console.log(`\n${result}\n`);
    if (values.save) save(section, result);
  } catch (error) {
    console.error(`the section ${section} failed:`, error);
    process.exitCode = 1;
  }
}
if (values.baseline !== undefined) console.log(await baselineTable(values.baseline, [...applications, ...kernels]));
