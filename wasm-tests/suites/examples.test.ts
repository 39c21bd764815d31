import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { agreedOutcome } from "../support/engines.js";
import { filesIn, ROOT, readText } from "../support/programs.js";

const sources = filesIn("examples").filter((file) => !/\.(out|in|js|lua)$|applications/.test(file));

test.each(sources.filter((file) => !file.includes("benchmarks")))("%s prints what is saved beside it", async (file) => {
  const input = existsSync(join(ROOT, `${file}.in`)) ? readText(`${file}.in`) : "";
  expect(await agreedOutcome(readText(file), { fileName: file, input })).toEqual({ output: readText(`${file}.out`) });
});

test.each(sources)("%s has no warnings and a small module", async (file) => {
  const { wasm, warnings } = await compile(readText(file), { fileName: file });
  expect(warnings).toEqual([]);
  expect(wasm.length).toBeLessThanOrEqual(file.endsWith("hello.d") ? 2000 : 16000);
});
