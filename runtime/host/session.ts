// One instance of a module, from its start to its last call.

import type { BoundaryExports, Callable } from "./boundary.js";
import { Bridge, type Supervisor } from "./bridge.js";
import { Halt, isStackOverflow, ModuleError } from "./errors.js";
import { explain, isProgramFault, type LastPlaces, withLongTraces } from "./explain.js";
import { hostImports } from "./imports.js";
import { Input } from "./input.js";
import { type LoadedModule, newInstance } from "./load.js";
import { ModuleMemory } from "./memory.js";
import { type ErrorTable, readErrorTable } from "./metadata.js";
import { heapLimitOf, type Surroundings, seedOf, wrongType } from "./options.js";
import { Output } from "./output.js";

interface Exports extends LastPlaces, BoundaryExports {
  readonly memory: WebAssembly.Memory;
  run(maxHeapBytes: number): void;
  flush(): void;
}

/** The values given for the program's imports. What every object inherits, such as `toString`, does not count. */
export function givenImports({ settings }: LoadedModule, imports: object = {}): Map<string, unknown> {
  const entries = (settings.boundary?.imports ?? []).map((name): [string, unknown] => {
    if (Object(imports) !== imports) throw wrongType("imports", "an object", imports);
    return [name, name in Object.prototype && !Object.hasOwn(imports, name) ? undefined : Reflect.get(imports, name)];
  });
  return new Map(entries);
}

const SPARE_CALLS = 1000;

function hasStackToSpare(): boolean {
  const descend = (depth: number): number => depth && 1 + descend(depth - 1);
  try {
    return descend(SPARE_CALLS) > 0;
  } catch {
    return false;
  }
}

export class Session implements Supervisor {
  isBusy = false;
  private exports!: Exports;
  private table!: ErrorTable;
  private thrownByEmbedder: unknown;

  constructor(
    private readonly loaded: LoadedModule,
    private readonly surroundings: Surroundings,
  ) {}

  /** Runs the top level, and gives the exported functions. */
  async start(given = givenImports(this.loaded, this.surroundings.imports)): Promise<ReadonlyMap<string, Callable>> {
    const { module, settings } = this.loaded;
    const { write, input, unbuffered, maxHeapMb, seed, onHeap } = this.surroundings;
    const maxHeapBytes = heapLimitOf(maxHeapMb);
    const memory = new ModuleMemory(() => this.exports.memory);
    const output = new Output(write, unbuffered);
    const bridge = settings.boundary && new Bridge(settings.boundary, settings.unbounded === true, memory, this);
    const host = hostImports(settings, {
      memory,
      input: new Input(input),
      output,
      seed: seedOf(seed),
      transfer: (work) => this.transfer(work),
      onHeap(size, live) {
        if (live !== undefined) bridge?.forgetDead();
        onHeap?.(size, live);
      },
    });
    const instance = await newInstance(module, { host: { ...host, ...bridge?.imports(given) } });
    const exports = instance.exports as unknown as Exports;
    if (typeof exports.run !== "function") throw new ModuleError("this module is damaged: it has nothing to run");
    this.exports = exports;
    // Unpacking the table means waiting, which a call from JavaScript cannot do when it fails.
    if (bridge) {
      bridge.module = exports;
      this.table = await readErrorTable(module);
    }
    try {
      withLongTraces(() => exports.run(maxHeapBytes));
    } catch (error) {
      if (this.isOurs(error)) this.table ??= await readErrorTable(module);
      if (!(error instanceof Halt)) throw this.translate(error);
    } finally {
      if (bridge) exports.unwind(0);
      output.finish();
    }
    return bridge?.exports ?? new Map();
  }

  callEmbedder<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      // If the program has used up the stack, it is chance that the last call was the embedder's.
      if (!isStackOverflow(error) || hasStackToSpare()) this.thrownByEmbedder = error;
      throw error;
    }
  }

  /** Does input or output. */
  private transfer<Result>(work: () => Result): Result {
    this.isBusy = true;
    try {
      return this.callEmbedder(work);
    } finally {
      this.isBusy = false;
    }
  }

  private isOurs(error: unknown): boolean {
    return error !== this.thrownByEmbedder && isProgramFault(error);
  }

  translate(error: unknown): unknown {
    if (!this.isOurs(error)) return error;
    this.exports.flush();
    return explain(error, this.table, this.exports, this.surroundings.largeStack);
  }
}
