// The project's own scripts answer `--help` before they do anything.

import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT, readText } from "../../scripts/support/programs.js";

const scripts = Object.entries(JSON.parse(readText("package.json")).scripts).flatMap(([name, command]) => {
  const [, runner, file] = /(tsx|scripts\/launch\.js) (\S+\.ts)$/.exec(command) ?? [];
  return file ? { name, words: runner === "tsx" ? ["--import", "tsx", file] : [runner, file] } : [];
});

const run = (...words) => spawnSync(process.execPath, words, { cwd: ROOT, encoding: "utf8" });

test.each(scripts)("npm run $name -- --help", ({ name, words }) => {
  expect(run(...words, "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining(`npm run ${name}`) });
});

test("an unknown option is refused in two lines", () => {
  const { words } = scripts.find(({ name }) => name === "build:playground");
  expect(run(...words, "--nonsense")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^.*--nonsense.*\n.*\n$/),
  });
});
