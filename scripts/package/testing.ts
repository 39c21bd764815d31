// `dwasm test` and `dwasm conform`, from an installed package. The installed dwasm stands in for a student's interpreter.

import { equal, match, rejects } from "node:assert/strict";
import type { Project } from "./project.js";

export async function checkTesting(project: Project): Promise<void> {
  const dwasm = (...words: string[]): Promise<string> => project.tool("dwasm", ...words);
  const interpreter = ["--", project.path("node_modules/.bin/dwasm"), "run", "--interpret", "--strict", "{}"];

  project.write({ "tests/half.d": "print 7 / 2 // expect: 3.5\n" });
  await rejects(dwasm("test", "tests"), /half\.d:1: wrong/);
  await dwasm("test", "tests", "--update");
  equal(await dwasm("test", "tests", ...interpreter), "1 passed, 0 failed\n");

  const report = await dwasm("conform", "--only", "logic", "--generate", "3", "--seed", "1", ...interpreter);
  match(report, /^in all +(\d+) of \1\b.*^0 differences in 3 generated programs/ms);
  await rejects(dwasm("conform", "--", "cat"), /fails the first test/);

  const [count] = /\d+/.exec(await dwasm("conform", "--export", "suite")) ?? [];
  equal(await dwasm("test", "suite", "--interpret"), `${count} passed, 0 failed\n`);
}
