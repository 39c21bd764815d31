// Source text to a WebAssembly module.

import { unusableEngine } from "../../runtime/host/engine.js";
import { wrongType } from "../../runtime/host/wrong-type.js";
import { type Boundary, boundaryOf, boundaryPrimitivesOf } from "../ir/boundary.js";
import type { Program } from "../ir/nodes.js";
import type { Instrumented } from "../profile/instrument.js";
import type { Diagnostic, Reporter } from "../source/diagnostics.js";
import { type Listing, listingText } from "../source/listing.js";
import type { ModuleTestOptions } from "../wasm/module.js";
import { loadBackEnd } from "./back-end.js";
import { warningsOf } from "./check.js";
import { checkSourceOptions } from "./options.js";
import { Front, type SourceOptions } from "./translate.js";

export interface CompileOptions extends SourceOptions {
  /** `false` turns off inference and the optimiser. */
  readonly optimize?: boolean | undefined;
  /** Collect at every allocation, poison what is freed and verify the heap. For testing the compiler. */
  readonly gcStress?: boolean | undefined;
  /** "wasi" makes a module for WASI preview 1, which needs no JavaScript. The default is "js". */
  readonly target?: "js" | "wasi" | undefined;
  /** Makes a source map. A string is the URL where browsers will find it; `true` puts it inside the module. */
  readonly sourceMap?: boolean | string | undefined;
}

export interface CompileResult {
  readonly wasm: Uint8Array;
  readonly warnings: Diagnostic[];
  /** As JSON, if it was asked for. */
  readonly sourceMap?: string;
}

/** What the command line, the playground and the tests may want besides the module. */
interface Extras {
  readonly warnings?: boolean;
  readonly text?: boolean;
  /** The path from the source map's folder to a source. */
  readonly pathFromMap?: (file: string) => string;
  /** Set if the module is only made to be run, so that its size does not matter. */
  readonly isTransient?: boolean;
  readonly testing?: ModuleTestOptions;
  /** Builds the module for a profile. The caller brings this, so that the compiler alone need not load it. */
  readonly instrument?: (() => Instrumented) | undefined;
}

interface Compilation extends CompileResult {
  readonly boundary: Boundary;
  /** The text format, whole and line by line. Both are empty unless `text` is asked for. */
  readonly text: string;
  readonly listing: Listing;
}

/** Reports what needs a JavaScript host. */
function refuseForWasi(program: Program, reporter: Reporter): void {
  for (const { site } of boundaryPrimitivesOf(program)) {
    const hint =
      "a module for WASI has no JavaScript to call, or to be called from; remove the directive, or the target";
    reporter.error(site.span, "this directive cannot be used with --target wasi", { hint });
  }
}

export async function compileWith(source: string, options: CompileOptions, extras: Extras): Promise<Compilation> {
  checkSourceOptions(options);
  const { optimize = true, gcStress = false, target = "js", sourceMap = false } = options;
  if (target !== "js" && target !== "wasi") throw new TypeError(`unknown target '${target}'; the targets are js, wasi`);
  if (typeof sourceMap !== "boolean" && typeof sourceMap !== "string")
    throw wrongType("sourceMap", "a boolean or a URL as a string", sourceMap);
  const front = new Front(source, options);
  const program = front.program();
  if (target === "wasi") front.stage(() => refuseForWasi(program, front.reporter));
  const warnings = extras.warnings ? warningsOf(front, program) : [];
  // Binaryen is WebAssembly too.
  const { buildModule } = await loadBackEnd().catch((error: unknown) => {
    throw unusableEngine(error) ?? error;
  });
  const withText = extras.text ?? false;
  const instrumented = extras.instrument?.();
  const built = front.stage(() =>
    buildModule(program, {
      ...extras.testing,
      ...instrumented?.options,
      optimize,
      gcStress,
      withText,
      isTransient: extras.isTransient,
      target,
      sourceMap,
      pathFromMap: extras.pathFromMap,
    }),
  );
  const wasm = instrumented?.finish(built.wasm) ?? built.wasm;
  return { ...built, wasm, warnings, boundary: boundaryOf(program), text: listingText(built.listing) };
}

/** Rejects with a CompileError if the program has errors. The same source and options give the same bytes. */
export async function compile(source: string, options: CompileOptions = {}): Promise<CompileResult> {
  const { wasm, warnings, sourceMap } = await compileWith(source, options, { warnings: true });
  return { wasm, warnings, ...(sourceMap !== undefined && { sourceMap }) };
}
