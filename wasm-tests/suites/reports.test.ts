// Whole reports and dumps, as a student sees them.

import { expect, test } from "vitest";
import { dump } from "../../src/driver/dump.js";
import { interpret } from "../../src/index.js";
import { errorOf, MODES } from "../support/engines.js";

const MISTAKES = {
  "several.d": "var total = 0\nfor i in 1..3 loop\n  if i % 2 == 0 then total := totl + i end\nend",
  "missing-end.d": "for i in 1..3 loop\n  if i = 2 then\n    print i\nend\nprint 0",
  "too-late.d": "var first := func => second()\nvar second := func => 1",
  "calls.d":
    'var label := func(n) => "n: " + n\nvar down := func(n) is\n  if n = 0 => return label(n)\n  return down(n - 1)\nend\nprint down(3)',
  "types.lu": "main()\n  int n = 3\n  if (n < 2.5) print(n) end\nend",
  "empty.l4": "defunc second(xs) { 0 + first->(rest->(xs)) }\nsecond->([1])",
  "constant.jpp": "const int limit = 3;\nlimit = 4;",
  "nested.dino": "do 2 times {\n  do 3 times print 1\n}",
};

test("errors", async () => {
  const reports = [];
  for (const [fileName, source] of Object.entries(MISTAKES))
    reports.push((await errorOf(interpret, source, { fileName })).format());
  await expect(`${reports.join("\n\n")}\n`).toMatchFileSnapshot("../snapshots/errors.txt");
});

test.each(Object.keys(MODES))("the calls that led to an error are the same, inlined or not: %s", async (mode) => {
  const source = `var inverse := func(n) => 1 / n
    var step := func(n) => inverse(n - 2) + 1
    var sum := func(n) is if n = 0 => return 0 return sum(n - 1) + step(n) end
    for i in 1..9 loop print sum(i * 5) end`;
  const { calls } = await errorOf(MODES[mode], source);
  expect(calls.map(({ within, line }) => `${within} ${line}`)).toEqual(["'step' 2", ...Array(4).fill("'sum' 3"), " 4"]);
});

const SAMPLE =
  'var twice := func(x) => x * 2\nvar mixed := 1\nif readInt is none => mixed := "one"\nprint twice(3), twice(1.5), mixed';

test.each(["tokens", "ast", "ir", "types"])("dump %s", async (stage) => {
  await expect(dump(stage, SAMPLE, {})).toMatchFileSnapshot(`../snapshots/${stage}.txt`);
});
