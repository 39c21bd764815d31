// Loads a built module and runs it to its end.

import { DEFAULT_MAX_HEAP_MB, Halt, HIGHEST_MAX_HEAP_MB, ModuleError, TRACED_CALLS } from "./errors.js";
import { explain, isProgramFault } from "./explain.js";
import { type HeapObserver, hostImports } from "./imports.js";
import { Input, type InputSource } from "./input.js";
import { loadModule } from "./metadata.js";
import { Output, type Write } from "./output.js";

export interface RunOptions {
  /** Receives the program's output, in pieces. The default writes whole lines to the console. */
  readonly write?: Write | undefined;
  /** The program's standard input. */
  readonly input?: string | undefined;
  readonly maxHeapMb?: number | undefined;
}

/** What the command line and the playground add to the public options. */
export interface Surroundings extends Omit<RunOptions, "input"> {
  readonly input?: InputSource | undefined;
  /** Write at the end of every output statement, as a terminal wants. */
  readonly unbuffered?: boolean | undefined;
  readonly onHeap?: HeapObserver | undefined;
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  run(maxHeapBytes: number): void;
  flush(): void;
}

/** At once if that is allowed: while Node waits, it first finishes all its background work, such as optimising Binaryen. */
async function instantiate(module: WebAssembly.Module, imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  try {
    return new WebAssembly.Instance(module, imports);
  } catch {
    return WebAssembly.instantiate(module, imports).catch((error: Error) => {
      throw new ModuleError(`this module cannot be started: ${error.message}`);
    });
  }
}

export async function execute(wasm: Uint8Array | ArrayBuffer, surroundings: Surroundings): Promise<void> {
  const { write, unbuffered, onHeap, maxHeapMb = DEFAULT_MAX_HEAP_MB } = surroundings;
  if (!(maxHeapMb > 0)) throw new RangeError("maxHeapMb must be a positive number");
  const { module, settings } = await loadModule(ArrayBuffer.isView(wasm) ? wasm : new Uint8Array(wasm));
  const input = new Input(surroundings.input);
  const host = hostImports(settings, {
    memory: () => exports.memory,
    input,
    output: new Output(write, unbuffered),
    onHeap,
  });
  const exports = (await instantiate(module, { host })).exports as unknown as Exports;
  if (typeof exports.run !== "function") throw new ModuleError("this module is damaged: it has nothing to run");

  let fault: Error;
  const traceLimit = Reflect.get(Error, "stackTraceLimit");
  // The frames of the host and of the runtime come on top of the program's.
  Reflect.set(Error, "stackTraceLimit", TRACED_CALLS * 2 + 20);
  try {
    exports.run(Math.floor(Math.min(maxHeapMb, HIGHEST_MAX_HEAP_MB) * 2 ** 20));
    return;
  } catch (error) {
    if (error instanceof Halt) return;
    if (!isProgramFault(error)) throw error;
    fault = error;
  } finally {
    Reflect.set(Error, "stackTraceLimit", traceLimit);
  }
  exports.flush();
  throw await explain(fault, module);
}

/** Runs a module made by `compile` or `dwasm build`. Rejects with a RuntimeError if the program fails. */
export function run(wasm: Uint8Array | ArrayBuffer, { write, input, maxHeapMb }: RunOptions = {}): Promise<void> {
  return execute(wasm, { write, input, maxHeapMb });
}
