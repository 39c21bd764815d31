import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { originals } from "../../scripts/fuzz/originals.js";
import { observePlain } from "../../scripts/fuzz/plain/evaluator.js";
import { filesIn, ROOT, readText } from "../../scripts/support/programs.js";
import { check, compile } from "../../src/index.js";
import { agreedOutcome, outcomeOfModule } from "../support/engines.js";

const programs = filesIn("examples").filter((file) => !/\.(out|in|js|lua|html)$/.test(file));
const applications = programs.filter((file) => /applications|untuned/.test(file));
const spellings = programs.filter((file) => file.includes("spellings"));
const bigPrograms = programs.filter((file) => file.includes("big-integers"));
const sources = programs.filter((file) => ![...applications, ...spellings, ...bigPrograms].includes(file));

test.each(sources.filter((file) => !file.includes("benchmarks")))("%s prints what is saved beside it", async (file) => {
  const input = existsSync(join(ROOT, `${file}.in`)) ? readText(`${file}.in`) : "";
  expect(await agreedOutcome(readText(file), { fileName: file, input })).toEqual({ output: readText(`${file}.out`) });
});

test.each(sources)("%s has no warnings and a small module", async (file) => {
  const { wasm, warnings } = await compile(readText(file), { fileName: file });
  expect(warnings).toEqual([]);
  // A dictionary is a hash table written in D, and all its code goes into the module.
  const mostKilobytes = file.endsWith("hello.d") ? 1 : readText(file).includes("dictionary()") ? 44 : 26;
  expect(wasm.length).toBeLessThanOrEqual(mostKilobytes * 1024);
});

test.each(applications)("%s prints what its JavaScript twin does, at size 2", async (file) => {
  let output = "";
  runInNewContext(readText(file.replace(/d$/, "js")), {
    process: { argv: ["node", file, "2"] },
    console: { log: (...words) => (output += `${words.join(" ")}\n`) },
  });
  const { wasm, warnings } = await compile(readText(file), { fileName: file });
  expect(warnings).toEqual([]);
  expect(await outcomeOfModule(wasm, { input: "2" })).toEqual({ output });
});

test("the spellings of each piece of work print the same, at a small size", async () => {
  const small = await originals();
  const outputs = new Map();
  for (const file of spellings) {
    const { source, options } = small.find((original) => original.file === file);
    const { output } = (await observePlain(source, options, Infinity)).observation;
    expect(output, file).toBe(outputs.get(dirname(file)) ?? output);
    outputs.set(dirname(file), output);
  }
  expect(outputs.size).toBeLessThanOrEqual(spellings.length / 2);
});

test("the benchmarks of spellings and of big integers have no warnings", () => {
  for (const file of [...spellings, ...bigPrograms])
    expect(check(readText(file), { fileName: file, bigint: bigPrograms.includes(file) })).toEqual([]);
});
