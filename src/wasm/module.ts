// Puts a module together: the runtime, the program's functions, its data and its metadata.

import binaryen from "binaryen";
import { RUNTIME, STRESS_RUNTIME } from "../../generated/runtime.js";
import { PAGE_BYTES, STACK_SLACK } from "../../runtime/heap/layout.js";
import { FORMAT_VERSION, type Settings } from "../../runtime/host/metadata.js";
import { DEFAULT_REAL_STYLE } from "../../runtime/host/reals.js";
import { boundaryOf, hasBoundary } from "../ir/boundary.js";
import type { Program } from "../ir/nodes.js";
import { fromBase64 } from "../source/base64.js";
import type { Listing } from "../source/listing.js";
import { Assembler, type Expression, FEATURES, RUNTIME_PREFIX } from "./assembler.js";
import { withOptions } from "./binaryen-options.js";
import { addBoundary, BOUNDARY_STACK_BYTES } from "./boundary.js";
import { type GeneratedCode, generateCode } from "./generate.js";
import { type FinishedBinary, finishBinary } from "./sections.js";
import { listModule } from "./text.js";

export interface ModuleOptions {
  readonly optimize: boolean;
  readonly gcStress: boolean;
  readonly withText: boolean;
  readonly target?: "js" | "wasi";
  readonly sourceMap?: boolean | string;
}

export interface BuiltModule extends FinishedBinary {
  /** The text format, if it was asked for. */
  readonly listing: Listing;
}

const MOST_PAGES = 65536;
/** The heap starts on a multiple of this, so that addresses line up with the mark bitmap. */
const HEAP_ALIGNMENT = 512;

/** Lays out memory, and adds `run`. `prelude` runs once the heap is ready, before the program. */
function addEntry(asm: Assembler, code: GeneratedCode, stackBytes: number, prelude: readonly Expression[]): void {
  const { constants } = code;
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
  const statements = [
    ...(code.usesHeap || prelude.length > 0 ? startHeap : []),
    ...prelude,
    main,
    asm.runtime("flush"),
  ];
  module.addFunction(`${RUNTIME_PREFIX}run`, binaryen.i32, binaryen.none, [], asm.block(statements));
  for (const name of ["run", "flush"]) module.addFunctionExport(RUNTIME_PREFIX + name, name);
  for (const name of ["place", "caller"]) module.addGlobalExport(RUNTIME_PREFIX + name, name);
}

function assemble(module: binaryen.Module, program: Program, options: ModuleOptions): BuiltModule {
  const { withText, sourceMap = false } = options;
  const boundary = boundaryOf(program);
  const asm = new Assembler(module);
  const codeOptions = {
    optimize: options.optimize && !hasBoundary(boundary),
    debugInfo: withText || sourceMap !== false,
  };
  const code = generateCode(asm, program, codeOptions);
  const bridge = hasBoundary(boundary) ? addBoundary(asm, code.constants, program, boundary) : undefined;
  addEntry(asm, code, code.stackBytes + (bridge ? BOUNDARY_STACK_BYTES : 0), bridge ? [bridge.start] : []);
  module.runPasses(["remove-unused-module-elements"]);
  const settings: Settings = {
    version: FORMAT_VERSION,
    reals: program.realStyle === DEFAULT_REAL_STYLE ? undefined : program.realStyle,
    unbounded: program.integers === "unbounded" || undefined,
    boundary: bridge?.settings,
  };
  return {
    listing: withText ? listModule(module.emitText(), code.errors) : [],
    ...finishBinary(module.emitBinary("marks"), settings, code.errors, sourceMap),
  };
}

export function buildModule(program: Program, options: ModuleOptions): BuiltModule {
  const runtime = fromBase64(options.gcStress ? STRESS_RUNTIME : RUNTIME);
  return withOptions(() => {
    const module = binaryen.readBinary(runtime);
    try {
      module.setFeatures(FEATURES);
      return assemble(module, program, options);
    } finally {
      module.dispose();
    }
  });
}
