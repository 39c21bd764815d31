// What users store. The files under wasm-tests/stored were written by a release, and must never be regenerated.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { executeBuilt } from "../../runtime/host/wasi.js";
import { filesIn, programsIn, ROOT } from "../../scripts/support/programs.js";
import { instantiate, run } from "../../src/index.js";
import { errorOf, outcomeOfModule, wasmOf } from "../support/engines.js";
import { runElsewhere } from "../support/other-host.js";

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

describe("format 2", () => {
  const stored = (name) => readFileSync(join(ROOT, `wasm-tests/stored/format-2/modules/${name}.wasm`));

  test("its stored module can still be called", async () => {
    let output = "";
    const options = { seed: 1, imports: { twice: (x) => [x, x] }, write: (text) => (output += text) };
    const d = await instantiate(stored("calls.d"), options);
    expect(output).toBe("719 2.5 1.0 0.0 0.0 1.0 0.0 2.0\n");
    const result = d.describe({ name: "я", x: 2n ** 60n, 3: new Map([[5, null]]) });
    expect(result).toMatchObject({
      text: "{name := я, x := 1152921504606846976, [5: none]}",
      x: [2n ** 60n, 2n ** 60n],
    });
    expect(() => result.next(0)).toThrow("calls.d:5:95: runtime error: division by zero");
    expect(() => d.forever(0)).toThrow("stack overflow in 'forever'");
  });

  test("its stored module for WASI still runs", async () => {
    let output = "";
    const running = executeBuilt(stored("wasi.d"), { input: "0.25 0", write: (text) => (output += text) });
    await expect(running).rejects.toThrow("wasi.d:2:9: runtime error: division by zero");
    expect(output).toBe("0.5\n");
  });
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
