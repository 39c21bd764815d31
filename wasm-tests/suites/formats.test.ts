// What users store. The files under wasm-tests/stored were written by a release, and must never be regenerated.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { errorOf, outcomeOfModule, wasmOf } from "../support/engines.js";
import { runElsewhere } from "../support/other-host.js";
import { filesIn, programsIn, ROOT } from "../support/programs.js";

const STORED = "wasm-tests/stored/format-1";

describe.each(programsIn(`${STORED}/sources`).map((program) => [program.name, program]))(
  "%s",
  (name, { source, options, output, runtimeError }) => {
    const expected = {
      output,
      ...(runtimeError && {
        error: expect.stringMatching(`:${runtimeError.line}:\\d+: runtime error: ${runtimeError.text}`),
      }),
    };

    test("its stored module still runs", async () => {
      const wasm = readFileSync(join(ROOT, `${name.replace("sources", "modules")}.wasm`));
      expect(await outcomeOfModule(wasm, options)).toMatchObject(expected);
    });

    test("a host written from the manual runs today's module", async () => {
      expect(runElsewhere(await wasmOf(source, options), options.input)).toEqual(expected);
    });
  },
);

test("the stored modules use every import of format 1 between them", () => {
  const modules = filesIn(`${STORED}/modules`).map((file) => new WebAssembly.Module(readFileSync(join(ROOT, file))));
  const used = new Set(modules.flatMap((module) => WebAssembly.Module.imports(module).map(({ name }) => name)));
  expect([...used].sort().join(" ")).toBe("bigint fail formatReal halt heapChanged note read take write");
});

test("a module from a newer release is refused", async () => {
  const text = Buffer.from(await wasmOf("print 1")).toString("latin1");
  const newer = Buffer.from(text.replace('"version":2', '"version":9'), "latin1");
  expect((await errorOf(() => run(newer))).message).toContain("built by a newer dwasm");
});

test("a module cut short anywhere is refused", async () => {
  const wasm = await wasmOf("print 1");
  for (let length = 0; length < wasm.length; length++) {
    expect((await errorOf(() => run(wasm.subarray(0, length)))).name).toBe("ModuleError");
  }
});
