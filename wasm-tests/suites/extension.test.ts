import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/support/programs.js";
import { finished, sandbox } from "../support/command.js";

test("the .vsix has all that its manifest names, and runs a program by itself", async () => {
  const { path, write, launch } = sandbox({ "a.d": "print 6 * 7" });
  execFileSync(process.execPath, ["--import", "tsx", "editors/vscode/pack.ts", path("out.vsix")], { cwd: ROOT });
  const files = unzipSync(readFileSync(path("out.vsix")));
  const { main, contributes } = JSON.parse(strFromU8(files["extension/package.json"]));
  const { languages, grammars } = contributes;
  const named = [main, ...languages.map(({ configuration }) => configuration), ...grammars.map((entry) => entry.path)];
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(["extension.vsixmanifest", ...named.map((name) => name.replace(".", "extension"))]),
  );
  expect(languages[0]).toMatchObject({ id: "dwasm-d", extensions: expect.not.arrayContaining([".txt"]) });
  expect(contributes.debuggers[0].languages).toEqual(contributes.breakpoints.map(({ language }) => language));
  const notices = strFromU8(files["extension/licences.txt"]);
  for (const name of ["vscode-languageclient", "commander", "binaryen"]) expect(notices).toContain(`\n${name} `);

  for (const [name, bytes] of Object.entries(files)) write(name, bytes);
  const run = launch(process.execPath, ["extension/dist/cli/main.cjs", "run", "--lang", "d", "a.d"]);
  expect(await finished(run)).toEqual({ stdout: "42\n", stderr: "", status: 0 });
});
