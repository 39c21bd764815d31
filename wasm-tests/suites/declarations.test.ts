// `--emit types`, as TypeScript reads it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/support/programs.js";
import { finished, sandbox } from "../support/command.js";

const PROGRAM = `//dwasm:export
var label := func(x) => str(x)
//dwasm:export
var point := func(x) => {isReal := x is real, size := 2.5}
//dwasm:export
var same := func(x) => x`;

const USER = `import { instantiate } from "./a.d";
import { run } from "./p.l4";
const { label, point, same } = await instantiate();
const sure: [string, boolean, number, Promise<void>] = [label(1), point(1).isReal, point(1).size, run()];
const unsure: [string, number] = [same(1), same(1)];
// @ts-expect-error
const wrong: number = label(1);`;

test("TypeScript finds the declarations, and a result has the type that is proved of it", async () => {
  const { dwasm, launch, path } = sandbox({ "a.d": PROGRAM, "p.l4": "1 + 2", "user.ts": USER });
  for (const file of ["a.d", "p.l4"]) expect((await dwasm(`build ${file} --emit types`)).status).toBe(0);
  expect(readdirSync(path(".")).filter((name) => /^[ap]\./.test(name))).toEqual(["a.d", "a.d.ts", "p.l4", "p.l4.d.ts"]);
  const flags = "--noEmit --strict --target es2022 --module esnext --moduleResolution bundler user.ts";
  const tsc = launch(join(ROOT, "node_modules/.bin/tsc"), flags.split(" "));
  expect(await finished(tsc)).toEqual({ stdout: "", stderr: "", status: 0 });

  await dwasm("build a.d --emit js -o built.mjs");
  expect(readFileSync(path("built.d.mts"), "utf8")).toContain("label(x: Value): Value;");
});
