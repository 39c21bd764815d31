// npm run bench -- [--runs N] [--part speed|languages|browser|costs] [--save] [PROGRAM...]
// --save puts the results and the chart into docs/performance.md.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { browserTable } from "./browser.js";
import { chart } from "./chart.js";
import { costsTable } from "./costs.js";
import { languagesTable, measureSpeed, speedTable } from "./speed.js";
import { PROGRAMS, progress } from "./tools.js";

const PAGE = "docs/performance.md";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    part: { type: "string", multiple: true },
    save: { type: "boolean" },
  },
});
const runs = Number(values.runs);
const all = readdirSync(PROGRAMS).flatMap((file) => /^(.*)\.d$/.exec(file)?.[1] ?? []);
const names = positionals.length > 0 ? positionals : all;

const PARTS: Record<string, () => Promise<string>> = {
  async speed() {
    const { rows, startUp } = await measureSpeed(names, runs);
    if (values.save) writeFileSync("docs/performance.svg", chart(rows));
    return speedTable(rows, startUp);
  },
  languages: () => languagesTable(runs),
  browser: () => browserTable(names, runs),
  costs: costsTable,
};
const wanted = values.part ?? (positionals.length > 0 ? ["speed"] : Object.keys(PARTS));

if (!(runs >= 1) || names.some((name) => !all.includes(name)) || wanted.some((part) => !(part in PARTS))) {
  console.error(
    `--runs takes a count, --part one of ${Object.keys(PARTS).join(", ")}; the programs are ${all.join(", ")}`,
  );
  process.exit(2);
}

for (const [part, measure] of Object.entries(PARTS).filter(([name]) => wanted.includes(name))) {
  progress(`measuring: ${part}`);
  const result = await measure();
  console.log(`\n${result}\n`);
  const between = new RegExp(`(?<=<!-- ${part} -->\\n)[^]*?(?=<!-- end -->)`);
  if (values.save)
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(between, () => `${result}\n`),
    );
}
