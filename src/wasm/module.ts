// Puts a module together: the runtime, the program's functions, its data and its metadata.

import binaryen from "binaryen";
import { RUNTIMES, STRESS_RUNTIMES } from "../../generated/runtime.js";
import { PAGE_BYTES, STACK_SLACK, WORD } from "../../runtime/heap/layout.js";
import { FORMAT_VERSION, type Settings } from "../../runtime/host/metadata.js";
import { DEFAULT_REAL_STYLE } from "../../runtime/host/reals.js";
import { boundaryOf, hasBoundary } from "../ir/boundary.js";
import type { Program } from "../ir/nodes.js";
import { withoutTailCalls } from "../ir/trampoline.js";
import type { TestOptions } from "../mir/passes/index.js";
import type { Listing } from "../source/listing.js";
import { fromBase64 } from "../support/base64.js";
import { Assembler, type Expression, FEATURES } from "./assembler.js";
import { withOptions } from "./binaryen-options.js";
import { addBoundary, BOUNDARY_STACK_BYTES } from "./boundary.js";
import { checkFunctionSizes } from "./engine-limits.js";
import { type GeneratedCode, generateCode } from "./generate.js";
import { adoptRuntime, Linker, RUNTIME_PREFIX } from "./linker.js";
import type { Runtime } from "./runtime.js";
import { type FinishedBinary, finishBinary } from "./sections.js";
import { sourceUrl } from "./source-urls.js";
import { listModule } from "./text.js";
import { addWasiStart } from "./wasi.js";

export interface ModuleTestOptions extends TestOptions {
  /**
   * With `gcStress`, keeps the small sizes at which arrays and strings change form, and its checks of the heap, but not
   * its collection at every allocation.
   */
  readonly collectsAsUsual?: boolean | undefined;
}

export interface ModuleOptions extends ModuleTestOptions {
  readonly optimize: boolean;
  readonly gcStress: boolean;
  readonly withText: boolean;
  /** Set if the module is only made to be run here. No time is then spent on making it small. */
  readonly isTransient?: boolean | undefined;
  readonly target?: "js" | "wasi";
  readonly sourceMap?: boolean | string;
  /** The path from the source map to a source. */
  readonly pathFromMap?: ((file: string) => string) | undefined;
  /** Gives the runtime to link in place of the usual one. A profile uses one that counts the instructions it runs. */
  readonly adaptRuntime?: ((usual: Runtime) => Runtime) | undefined;
}

export interface BuiltModule extends FinishedBinary {
  /** The text format, if it was asked for. */
  readonly listing: Listing;
}

/**
 * The cap on the shadow stack. WASI runtimes have a call stack of a megabyte or so, which overflows long before this.
 */
const MOST_WASI_STACK_BYTES = 16 << 20;
/** The name that the runtime's code has for its memory. */
const MEMORY = "0";
const MOST_PAGES = 65536;
/** The heap starts on a multiple of this, so that addresses line up with the mark bitmap. */
const HEAP_ALIGNMENT = 512;

/** The parts of a module that depend on its host: WASI, or JavaScript with or without imports and exports. */
interface HostParts {
  /** Runs once the heap is ready, before the program. */
  readonly prelude: readonly Expression[];
  /** Static data for the host's use, which lies after the constants. */
  readonly data?: Uint8Array;
  readonly stackBytes: number;
  readonly settings?: Partial<Settings>;
}

function addHostParts(
  asm: Assembler,
  code: GeneratedCode,
  program: Program,
  target: ModuleOptions["target"],
): HostParts {
  const { module, linker } = asm;
  module.addFunctionExport(linker.require("flush"), "flush");
  // The host reads these two source positions to report a full heap or a stack overflow. See assembler.ts.
  for (const name of ["place", "caller"]) module.addGlobalExport(linker.require(name), name);
  if (target === "wasi") {
    const data = addWasiStart(asm, code.errors.finish([]), program.realStyle, code.constants.end);
    return {
      prelude: [asm.runtime("startInput")],
      data,
      stackBytes: Math.min(code.stackBytes, MOST_WASI_STACK_BYTES) + WORD,
      settings: { target },
    };
  }
  module.addFunctionExport(`${RUNTIME_PREFIX}run`, "run");
  const boundary = boundaryOf(program);
  if (!hasBoundary(boundary)) return { prelude: [], stackBytes: code.stackBytes };
  const { start, settings } = addBoundary(asm, code.constants, program, boundary);
  return { prelude: [start], stackBytes: code.stackBytes + BOUNDARY_STACK_BYTES, settings: { boundary: settings } };
}

function roundUp(number: number, multiple: number): number {
  return Math.ceil(number / multiple) * multiple;
}

/** Lays out memory, and adds `run`. */
function addEntry(
  asm: Assembler,
  code: GeneratedCode,
  host: HostParts,
  program: Program,
  runtime: Runtime,
  options: ModuleOptions,
): void {
  const { constants } = code;
  const { module } = asm;
  const stackBase = roundUp(constants.end + (host.data?.length ?? 0), WORD);
  const stackLimit = stackBase + host.stackBytes;
  const heapBase = roundUp(stackLimit + STACK_SLACK, HEAP_ALIGNMENT);
  const segments = [
    ...runtime.data.map(({ address, bytes }) => ({ address, bytes: fromBase64(bytes) })),
    ...constants.segments(),
    ...(host.data ? [{ address: constants.end, bytes: host.data }] : []),
  ];
  const data = segments.map(({ address, bytes }, index) => ({
    name: `data.${index}`,
    offset: asm.int32(address),
    data: bytes,
  }));
  module.setMemory(Math.ceil(heapBase / PAGE_BYTES), MOST_PAGES, "memory", data, false, false, MEMORY);

  const startHeap = [
    ...(options.collectsAsUsual ? [module.global.set(asm.linker.require("collectsAlways"), asm.int32(0))] : []),
    asm.runtime("startRoots", asm.int32(code.rootsEnd), asm.int32(stackBase), asm.int32(stackLimit)),
    asm.runtime("startHeap", asm.int32(heapBase), module.local.get(0, binaryen.i32)),
  ];
  const prelude = code.usesHeap || host.prelude.length > 0 ? [...startHeap, ...host.prelude] : [];
  const main = module.drop(module.call(code.main, [], binaryen.i64));
  if (program.integers === "unbounded")
    prelude.unshift(asm.runtime("startBigIntegers", asm.int32(Number(options.target !== "wasi"))));
  const body = asm.block([...prelude, main, asm.runtime("flush")]);
  module.addFunction(`${RUNTIME_PREFIX}run`, binaryen.i32, binaryen.none, [], body);
}

function assemble(module: binaryen.Module, program: Program, options: ModuleOptions, runtime: Runtime): BuiltModule {
  const { withText, sourceMap = false } = options;
  const asm = new Assembler(module, new Linker(module, runtime));
  const debugInfo = withText || sourceMap !== false;
  const code = generateCode(asm, program, { ...options, debugInfo });
  const host = addHostParts(asm, code, program, options.target);
  addEntry(asm, code, host, program, runtime, options);
  asm.linker.link();
  if (!options.isTransient) module.runPasses(["remove-unused-module-elements"]);
  const settings: Settings = {
    version: FORMAT_VERSION,
    reals: program.realStyle === DEFAULT_REAL_STYLE ? undefined : program.realStyle,
    unbounded: program.integers === "unbounded" || undefined,
    ...host.settings,
  };
  const urlOf = (file: string): string => sourceUrl(options.pathFromMap?.(file) ?? file, program.main.span.source.name);
  const finished = finishBinary(module.emitBinary("marks"), settings, code.errors, {
    mapUrl: sourceMap,
    urlOf,
    compresses: !options.isTransient,
  });
  checkFunctionSizes(finished.wasm, code.longest);
  return { ...finished, listing: withText ? listModule(module.emitText(), code.errors, code.omitted) : [] };
}

/** For the command line, which starts Binaryen from a snapshot that already holds the runtime for JavaScript hosts. */
export function adoptUsualRuntime(address: number): void {
  adoptRuntime(RUNTIMES.js, address);
}

export function buildModule(program: Program, options: ModuleOptions): BuiltModule {
  const usual = (options.gcStress ? STRESS_RUNTIMES : RUNTIMES)[options.target ?? "js"];
  const runtime = options.adaptRuntime?.(usual) ?? usual;
  return withOptions(() => {
    const module = new binaryen.Module();
    try {
      module.setFeatures(FEATURES);
      // Loads and stores need a memory to name, long before its size is known.
      module.setMemory(0, MOST_PAGES, null, [], false, false, MEMORY);
      // Not every WASI runtime has tail calls.
      return assemble(module, options.target === "wasi" ? withoutTailCalls(program) : program, options, runtime);
    } finally {
      module.dispose();
    }
  });
}
