// Imports point one way, as docs/contributing.md lists them, and never go round in a circle.

import { posix } from "node:path";
import { expect, test } from "vitest";
import { filesIn, readText } from "../../scripts/support/programs.js";

const BASE = ["runtime/protocol", "runtime/host", "generated", "src/support"];
const BELOW_IR = [...BASE, "src/source", "src/ir"];

/** What each folder may import, besides itself. */
const ALLOWED = {
  "runtime/heap": ["runtime/protocol"],
  "runtime/host": ["runtime/protocol"],
  "src/source": BASE,
  "src/ir": BELOW_IR,
  "src/languages": BELOW_IR,
  "src/analysis": [...BELOW_IR, "runtime/heap/layout"],
  "src/mir": [...BELOW_IR, "src/analysis", "runtime/heap/layout"],
  "runtime/wasi": ["runtime/protocol", "runtime/heap"],
  "src/service": [...BELOW_IR, "src/languages", "src/analysis", "src/driver/translate", "src/driver/check"],
  "src/lsp": [
    "src/support",
    "src/service",
    "src/source",
    "src/languages/index",
    "generated",
    "node:",
    "vscode-languageserver",
  ],
  "src/dap": [
    ...BASE,
    "src/source",
    "src/stepper",
    "src/driver/step",
    "src/languages/index",
    "node:",
    "@vscode/debugadapter",
    "@vscode/debugprotocol",
  ],
  "src/packaged": [...BELOW_IR, "src/driver/back-end", "src/wasm/module", "binaryen"],
  "src/vite": [...BELOW_IR, "src/driver", "src/languages/index", "node:", "dwasm/runtime"],
  "src/interpreter": [...BELOW_IR, "src/analysis/captures", "runtime/heap/thresholds", "runtime/heap/forms"],
  "src/stepper": [
    ...BELOW_IR,
    "src/analysis/captures",
    "src/interpreter",
    "src/languages/l4850/values",
    "src/languages/dino/objects",
  ],
  "src/wasm": [
    ...BELOW_IR,
    "src/analysis",
    "src/mir",
    "runtime/heap/layout",
    "runtime/heap/accounts",
    "runtime/wasi/layout",
    "binaryen",
    "src/packaged/embedded",
    "fflate",
    "@jridgewell/sourcemap-codec",
  ],
  "src/profile": [...BELOW_IR, "src/mir", "src/wasm", "runtime/heap/accounts"],
  "src/driver": [
    ...BELOW_IR,
    "src/profile/instrument",
    "src/stepper",
    "src/languages",
    "src/analysis",
    "src/mir",
    "src/interpreter",
    "src/wasm/module",
  ],
  "src/testing": [...BELOW_IR, "src/languages/index", "src/interpreter/interpreter", "src/driver", "diff"],
  "src/conformance": [...BELOW_IR, "src/languages/d/ast", "src/driver", "src/testing"],
  "src/cli": [
    ...BELOW_IR,
    "src/testing",
    "src/conformance",
    "src/driver",
    "src/packaged/binaryen",
    "src/wasm/module",
    "src/service",
    "src/lsp",
    "src/dap/main",
    "src/profile",
    "src/languages/index",
    "src/interpreter/machine",
    "node:",
    "commander",
  ],
  "src/playground": [
    ...BELOW_IR,
    "src/stepper",
    "src/driver",
    "src/service",
    "src/languages/index",
    "src/packaged/embedded",
    "fflate",
    "src/profile",
    "codemirror",
    "@codemirror",
    "@lezer",
    "@dagrejs/dagre",
  ],
};

function importsUnder(folder) {
  return filesIn(folder).flatMap((file) =>
    [...readText(file).matchAll(/(?: from |\bimport[ (])"([^"\s]+)"/g)].map(([, target]) => ({
      file,
      target: target.startsWith(".") ? posix.join(posix.dirname(file), target).replace(/(\.js)?$/, ".ts") : target,
    })),
  );
}

test.each(Object.entries(ALLOWED))("%s", (folder, allowed) => {
  const imports = importsUnder(folder);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ target }) => ![folder, ...allowed].some((prefix) => target.startsWith(prefix)))).toEqual([]);
});

test("no front end knows another", () => {
  const languageOf = (path) => /^src\/languages\/(\w+)\//.exec(path)?.[1];
  const crossing = importsUnder("src/languages").filter(
    ({ file, target }) => languageOf(target) && languageOf(target) !== languageOf(file),
  );
  expect([...new Set(crossing.map(({ file }) => file))]).toEqual(["src/languages/index.ts"]);
});

test("the tests may import the scripts, but nothing imports the tests", () => {
  const imports = ["src", "runtime", "editors", "scripts"].flatMap(importsUnder);
  expect(imports.filter(({ target }) => target.startsWith("wasm-tests/"))).toEqual([]);
});

/** The first chain of imports that leads from a file back to itself, if there is one. */
function findCycle(imports) {
  const cleared = new Set();
  const search = (file, path) => {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const { target } of imports.filter((edge) => edge.file === file)) {
      const cycle = search(target, [...path, file]);
      if (cycle) return cycle;
    }
    cleared.add(file);
    return undefined;
  };
  return imports.map(({ file }) => search(file, [])).find(Boolean);
}

test("a cycle is found, however long", () => {
  const imports = ["ab", "ae", "bc", "cd", "db"].map(([file, target]) => ({ file, target }));
  expect(findCycle(imports)).toEqual(["b", "c", "d", "b"]);
});

test("no file imports itself by way of others, even for a type", () => {
  const imports = ["src", "runtime", "editors", "scripts"].flatMap(importsUnder);
  expect(findCycle(imports)).toBeUndefined();
});
