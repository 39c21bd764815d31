// What the WebAssembly engine can do, found by trying it on tiny modules, and why it refuses a module.

import { ModuleError } from "./errors.js";

/** A module with one function, exported as `f`, that has this code. */
function probe(...code: number[]): Uint8Array<ArrayBuffer> {
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const declarations = [1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 0x66, 0, 0];
  return Uint8Array.of(...header, ...declarations, 10, code.length + 4, 1, code.length + 2, 0, ...code, 0x0b);
}

const UNREACHABLE = 0x00;
const RETURN_CALL = 0x12;

/** What is thrown by compiling and calling a function that only traps. */
function trap(): unknown {
  try {
    return (new WebAssembly.Instance(new WebAssembly.Module(probe(UNREACHABLE))).exports.f as () => void)();
  } catch (error) {
    return error;
  }
}

interface StackFrame {
  /** Equal for the frames of one module. */
  readonly module: string;
  readonly offset: number;
}

const FORMATTER = "prepareStackTrace";

/**
 * An error's stack in the engine's own words. V8 words it when it is first read, with `Error.prepareStackTrace` if
 * there is one. An embedder's, such as that of source-map-support, would leave out the code offsets.
 */
function plainStack(error: unknown): string {
  const formatter: unknown = Reflect.get(Error, FORMATTER);
  if (formatter) Reflect.set(Error, FORMATTER, (_: Error, frames: readonly object[]) => frames.join("\n"));
  try {
    return String((error as Error).stack);
  } finally {
    if (formatter) Reflect.set(Error, FORMATTER, formatter);
  }
}

/** The WebAssembly frames of an error's stack, innermost first. JavaScriptCore (Safari, Bun) gives none. */
export function stackFrames(error: unknown): StackFrame[] {
  const frames = plainStack(error).matchAll(/([^\s(@]*):wasm-function\[\d+\]:(0x[\da-f]+)/g);
  return Array.from(frames, ([, module = "", offset]) => ({ module, offset: Number(offset) }));
}

export function hasStackFrames(): boolean {
  return stackFrames(trap()).length > 0;
}

/** Why WebAssembly cannot be used here at all, if that is what `error` comes from. */
export function unusableEngine(error: unknown): ModuleError | undefined {
  const because = (cause: string): ModuleError =>
    new ModuleError(`WebAssembly ${cause}; --interpret needs none of that`);
  if (typeof WebAssembly !== "object") return because("is switched off here");
  if (/out of memory|allocate|reserve/i.test(String(error))) {
    return because("needs about 10 GB of address space: raise ulimit -v");
  }
  if (trap() instanceof WebAssembly.RuntimeError) return undefined;
  return because("is forbidden here: add 'wasm-unsafe-eval' to the Content-Security-Policy's script-src");
}

/** Explains why the engine could not compile or instantiate a module. The caller has ruled out a truncated file. */
export function refusal(error: unknown): ModuleError {
  const unusable = unusableEngine(error);
  if (unusable) return unusable;
  const words = (error as Error).message;
  // Engines name the opcode that they do not know, in hexadecimal or in decimal.
  if (!WebAssembly.validate(probe(RETURN_CALL, 0)) && /tail|return_call|opcode\W+(0x)?1[2389]\b/i.test(words)) {
    return new ModuleError("this engine lacks tail calls: use Node 20, Chrome 112, Firefox 121, Safari 18.2 or later");
  }
  return new ModuleError(`this module is damaged, or past the engine's limits (${words})`);
}
