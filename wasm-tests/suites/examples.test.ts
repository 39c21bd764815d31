import { existsSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { agreedOutcome, outcomeOfModule } from "../support/engines.js";
import { filesIn, ROOT, readText } from "../support/programs.js";

const programs = filesIn("examples").filter((file) => !/\.(out|in|js|lua|html)$/.test(file));
const applications = programs.filter((file) => file.includes("applications"));
const sources = programs.filter((file) => !applications.includes(file));

test.each(sources.filter((file) => !file.includes("benchmarks")))("%s prints what is saved beside it", async (file) => {
  const input = existsSync(join(ROOT, `${file}.in`)) ? readText(`${file}.in`) : "";
  expect(await agreedOutcome(readText(file), { fileName: file, input })).toEqual({ output: readText(`${file}.out`) });
});

test.each(sources)("%s has no warnings and a small module", async (file) => {
  const { wasm, warnings } = await compile(readText(file), { fileName: file });
  expect(warnings).toEqual([]);
  // A dictionary is a hash table written in D, and all its code goes into the module.
  const mostKilobytes = file.endsWith("hello.d") ? 1 : readText(file).includes("dictionary()") ? 44 : 24;
  expect(wasm.length).toBeLessThanOrEqual(mostKilobytes * 1024);
});

test.each(applications)("%s prints what its JavaScript twin does, at size 2", async (file) => {
  let output = "";
  runInNewContext(readText(file.replace(/d$/, "js")), {
    process: { argv: ["node", file, "2"] },
    console: { log: (line) => (output += `${line}\n`) },
  });
  const { wasm, warnings } = await compile(readText(file), { fileName: file });
  expect(warnings).toEqual([]);
  expect(await outcomeOfModule(wasm, { input: "2" })).toEqual({ output });
});
