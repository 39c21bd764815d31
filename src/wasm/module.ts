// Puts a module together: the runtime, the program's functions, its data and its metadata.

import binaryen from "binaryen";
import { RUNTIME, STRESS_RUNTIME } from "../../generated/runtime.js";
import { PAGE_BYTES, STACK_SLACK } from "../../runtime/heap/layout.js";
import { FORMAT_VERSION } from "../../runtime/host/metadata.js";
import { DEFAULT_REAL_STYLE } from "../../runtime/host/reals.js";
import type { Program } from "../ir/nodes.js";
import { fromBase64 } from "../source/base64.js";
import { Assembler, FEATURES, RUNTIME_PREFIX } from "./assembler.js";
import { withOptions } from "./binaryen-options.js";
import { type GeneratedCode, generateCode } from "./generate.js";
import { finishBinary } from "./sections.js";

export interface ModuleOptions {
  readonly optimize: boolean;
  readonly gcStress: boolean;
  readonly withText: boolean;
}

export interface BuiltModule {
  readonly wasm: Uint8Array;
  /** The text format, if it was asked for. */
  readonly text: string;
}

const MOST_PAGES = 65536;
/** The heap starts on a multiple of this, so that addresses line up with the mark bitmap. */
const HEAP_ALIGNMENT = 512;

/** Lays out memory, and adds the exports. */
function addEntry(asm: Assembler, code: GeneratedCode): void {
  const { constants, stackBytes, usesHeap } = code;
  const { module } = asm;
  const stackLimit = constants.end + stackBytes;
  const heapBase = Math.ceil((stackLimit + STACK_SLACK) / HEAP_ALIGNMENT) * HEAP_ALIGNMENT;
  const data = constants.segments().map(({ address, bytes }) => ({ offset: asm.int32(address), data: bytes }));
  module.setMemory(Math.ceil(heapBase / PAGE_BYTES), MOST_PAGES, "memory", data, false, false, "0");

  const startHeap = [
    asm.runtime("startRoots", asm.int32(code.rootsEnd), asm.int32(constants.end), asm.int32(stackLimit)),
    asm.runtime("startHeap", asm.int32(heapBase), module.local.get(0, binaryen.i32)),
  ];
  const main = module.drop(module.call(code.main, [], binaryen.i64));
  const run = `${RUNTIME_PREFIX}run`;
  module.addFunction(
    run,
    binaryen.i32,
    binaryen.none,
    [],
    asm.block([...(usesHeap ? startHeap : []), main, asm.runtime("flush")]),
  );
  module.addFunctionExport(run, "run");
  module.addFunctionExport(`${RUNTIME_PREFIX}flush`, "flush");
  for (const name of ["place", "caller"]) module.addGlobalExport(RUNTIME_PREFIX + name, name);
}

export function buildModule(program: Program, options: ModuleOptions): BuiltModule {
  const runtime = fromBase64(options.gcStress ? STRESS_RUNTIME : RUNTIME);
  return withOptions(() => {
    const module = binaryen.readBinary(runtime);
    try {
      module.setFeatures(FEATURES);
      const asm = new Assembler(module);
      const code = generateCode(asm, program, options);
      addEntry(asm, code);
      module.runPasses(["remove-unused-module-elements"]);
      const text = options.withText ? module.emitText().replace(/^ *;;@.*\n/gm, "") : "";
      const { binary, sourceMap } = module.emitBinary("marks");
      const settings = {
        version: FORMAT_VERSION,
        reals: program.realStyle === DEFAULT_REAL_STYLE ? undefined : program.realStyle,
        unbounded: program.integers === "unbounded" || undefined,
      };
      return { wasm: finishBinary(binary, sourceMap ?? "{}", settings, code.errors), text };
    } finally {
      module.dispose();
    }
  });
}
