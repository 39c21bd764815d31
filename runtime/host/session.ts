// One instance of a module, from its start to its last call.

import type { BoundaryExports, Callable } from "./boundary.js";
import { type Bridge, connect, type Supervisor } from "./bridge.js";
import { Halt, ModuleError } from "./errors.js";
import { explain, isProgramFault, type LastPlaces, withLongTraces } from "./explain.js";
import { hostImports } from "./imports.js";
import { Input } from "./input.js";
import { type LoadedModule, newInstance } from "./load.js";
import { ModuleMemory } from "./memory.js";
import { DAMAGED, type ErrorTable, readErrorTable } from "./metadata.js";
import { heapLimitOf, type Surroundings, seedOf } from "./options.js";
import { Output } from "./output.js";
import { wrongType } from "./wrong-type.js";

interface Exports extends LastPlaces, BoundaryExports {
  readonly memory: WebAssembly.Memory;
  run(maxHeapBytes: number): void;
  flush(): void;
}

/** What every object inherits, such as `toString`, does not count as given. */
function givenImport(imports: object, name: string): unknown {
  if (Object(imports) !== imports) throw wrongType("imports", "an object", imports);
  return name in {} && !Object.hasOwn(imports, name) ? undefined : Reflect.get(imports, name);
}

const SPARE_CALLS = 1000;

/** Whether the stack has room for ordinary work. No engine says, so this tries a recursion. */
function hasStackToSpare(): boolean {
  const descend = (depth: number): number => depth && 1 + descend(depth - 1);
  try {
    return descend(SPARE_CALLS) > 0;
  } catch {
    return false;
  }
}

/** Runs the top level, and gives the exported functions. If `requiresAll`, every import and export must be there. */
export async function start(
  { module, settings }: LoadedModule,
  {
    write,
    writeBytes,
    input,
    unbuffered,
    maxHeapMb,
    seed,
    imports = {},
    largeStack,
    onHeap,
    moreImports,
  }: Surroundings,
  requiresAll = false,
): Promise<ReadonlyMap<string, Callable>> {
  const { boundary } = settings;
  const maxHeapBytes = heapLimitOf(maxHeapMb);
  const importedValues = new Map(boundary?.imports.map((name) => [name, givenImport(imports, name)]));
  for (const [name, value] of importedValues)
    if (requiresAll && value === undefined) throw new TypeError(`imports.${name} is missing`);
  const functions = new Map<string, Callable>();
  const memory = new ModuleMemory(() => exports.memory);
  const output = new Output(write, unbuffered);
  let bridge: Bridge | undefined;
  let table: ErrorTable;
  let thrownByEmbedder: unknown;
  let thrownAtStackEnd: unknown;

  /** Tells whether the stack is nearly used up, and if so remembers `error` as thrown there. */
  function recordIfAtStackEnd(error: unknown): boolean {
    if (hasStackToSpare()) return false;
    thrownAtStackEnd = error;
    return true;
  }

  const isFromProgram = (error: unknown): boolean => error !== thrownByEmbedder && isProgramFault(error);
  const supervisor: Supervisor = {
    busy: false,
    guard(work) {
      try {
        return work();
      } catch (error) {
        // A runaway recursion that calls an import may happen to overflow inside that import. The error is still the
        // program's, so one that arises at the end of the stack is not put down to the embedder.
        if (!recordIfAtStackEnd(error) && error !== thrownAtStackEnd) thrownByEmbedder = error;
        throw error;
      }
    },
    translate(error) {
      // Explaining an error takes stack, and V8 aborts if it runs out while compiling a regular expression. So near the
      // end of the stack the error goes on as it is, and a call further out translates it.
      if (recordIfAtStackEnd(error) || !isFromProgram(error)) return error;
      exports.flush();
      return explain(error, table, exports, { largeStack, countHeld: bridge?.countHeld });
    },
  };

  /** Does input or output, during which the embedder's code may run but must not call into the program. */
  function whileBusy<Result>(work: () => Result): Result {
    supervisor.busy = true;
    try {
      return supervisor.guard(work);
    } finally {
      supervisor.busy = false;
    }
  }

  const host = hostImports(settings, memory, new Input(input), output, seedOf(seed), whileBusy, (size, live) => {
    if (live !== undefined) bridge?.collected();
    onHeap?.(size, live);
  });
  if (writeBytes) {
    host.write = (address: number, length: number): number => {
      writeBytes(memory, address >>> 0, length);
      return 0;
    };
  }
  // The bridge, which serves calls to and from JavaScript, needs the instance's exports, so these imports can only look
  // for it later.
  for (const name of ["called", "imported", "exported"] as const)
    host[name] = (a: number, b: number, c: number) => bridge?.[name](a, b, c);
  const exports = (await newInstance(module, { ...moreImports?.(memory), host })).exports as unknown as Exports;
  if (!exports.run) throw new ModuleError(DAMAGED);
  if (boundary) {
    bridge = connect(exports, memory, boundary, settings.unbounded, supervisor, importedValues, functions);
    // Unpacking the table is asynchronous, but an exported function must throw its error at once. So a module with
    // exports reads the table now, and any other only when it fails.
    table = await readErrorTable(module);
  }
  try {
    withLongTraces(() => exports.run(maxHeapBytes));
  } catch (error) {
    if (isFromProgram(error)) table ??= await readErrorTable(module);
    if (!(error instanceof Halt)) throw supervisor.translate(error);
  } finally {
    exports.unwind?.(0);
    output.finish();
  }
  for (const name of boundary?.exports ?? [])
    if (requiresAll && !functions.has(name)) throw new TypeError(`the export ${name} is not a function`);
  return functions;
}
