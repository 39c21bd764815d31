// Runs a built module of either target, for the command line. The few system calls that a module for WASI makes are
// served here, because `node:wasi` warns that it is experimental and cannot take its streams as functions.

import { isStackOverflow, ModuleError } from "./errors.js";
import { explain, type LastPlaces, withLongTraces } from "./explain.js";
import { type LoadedModule, loadModule, newInstance, type WasmSource } from "./load.js";
import { ModuleMemory } from "./memory.js";
import { DAMAGED, readErrorTable } from "./metadata.js";
import { type Surroundings, seedOf } from "./options.js";
import { Output } from "./output.js";
import { start } from "./session.js";

interface Exports extends LastPlaces {
  readonly memory: WebAssembly.Memory;
  _start(): void;
  flush(): void;
}

/** A failure that the module has worded itself. */
class WasiFailure extends Error {
  override readonly name = "WasiFailure";

  constructor(
    report: string,
    readonly status: number,
  ) {
    super(report);
  }

  format(): string {
    return this.message;
  }
}

class Exit {
  constructor(readonly status: number) {}
}

const STDOUT = 1;
const CHARACTER_DEVICE = 2;

interface WasiSurroundings extends Surroundings {
  /** The process's environment. Its variables count where `seed` and `maxHeapMb` are not given. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
}

function variablesOf({ seed, maxHeapMb, environment = {} }: WasiSurroundings): string[] {
  return [
    `DWASM_SEED=${(seed === undefined && environment.DWASM_SEED) || seedOf(seed)}`,
    `DWASM_MAX_HEAP=${maxHeapMb ?? environment.DWASM_MAX_HEAP ?? ""}`,
  ];
}

/** The system calls, as far as runtime/wasi uses them: one buffer at a time, and nothing ever fails. */
function systemCalls(
  memory: ModuleMemory,
  surroundings: WasiSurroundings,
  write: (stream: number, text: string) => void,
): Record<string, (...operands: never[]) => void> {
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const variables = variablesOf(surroundings).map((variable) => encoder.encode(`${variable}\0`));
  const { input = "", writeBytes } = surroundings;
  let unread = encoder.encode(typeof input === "string" ? input : "");
  const getWord = (address: number): number => memory.view().getUint32(address, true);
  const setWord = (address: number, word: number): void => memory.view().setUint32(address >>> 0, word, true);
  const bufferAt = (vector: number): Uint8Array =>
    memory.bytes().subarray(getWord(vector), getWord(vector) + getWord(vector + 4));

  // These functions return nothing. WebAssembly converts that to 0, which is WASI's code for success.
  return {
    environ_sizes_get(count: number, bytes: number): void {
      setWord(count, variables.length);
      setWord(
        bytes,
        variables.reduce((sum, { length }) => sum + length, 0),
      );
    },
    environ_get(pointers: number, bytes: number): void {
      let address = bytes;
      for (const [index, variable] of variables.entries()) {
        setWord(pointers + 4 * index, address);
        memory.bytes().set(variable, address);
        address += variable.length;
      }
    },
    fd_read(_stream: number, vector: number, _count: number, done: number): void {
      while (unread.length === 0 && typeof input === "function") {
        const piece = input();
        if (piece === undefined) break;
        unread = encoder.encode(piece);
      }
      const taken = unread.subarray(0, bufferAt(vector).length);
      bufferAt(vector).set(taken);
      unread = unread.subarray(taken.length);
      setWord(done, taken.length);
    },
    fd_write(stream: number, vector: number, _count: number, done: number): void {
      // Long text goes out in pieces, because a JavaScript string is shorter than the heap.
      const length = Math.min(getWord(vector + 4), 1 << 24);
      if (stream === STDOUT && writeBytes) writeBytes(memory, getWord(vector), length);
      else write(stream, decoder.decode(bufferAt(vector).subarray(0, length), { stream: true }));
      setWord(done, length);
    },
    // Every stream claims to be a terminal, so that the module does not batch its output. It then needs no clock
    // either.
    fd_fdstat_get: (_stream: number, status: number): void => setWord(status, CHARACTER_DEVICE),
    clock_time_get(): void {},
    // No read or write here returns EAGAIN, so the module never has to sleep. DWASM_SEED is always set, so it needs no
    // random bytes.
    poll_oneoff(): void {},
    random_get(): void {},
    proc_exit(status: number): void {
      throw new Exit(status);
    },
  };
}

async function executeWasi({ module }: LoadedModule, surroundings: WasiSurroundings): Promise<void> {
  const output = new Output(surroundings.write);
  let report = "";
  const write = (stream: number, text: string): void => {
    if (stream === STDOUT) output.send(text);
    else report += text;
  };
  const calls = systemCalls(new ModuleMemory(() => exports.memory), surroundings, write);
  const exports = (await newInstance(module, { wasi_snapshot_preview1: calls })).exports as unknown as Exports;
  if (typeof exports._start !== "function") throw new ModuleError(DAMAGED);
  try {
    withLongTraces(exports._start);
  } catch (error) {
    if (error instanceof Exit) {
      if (error.status !== 0) throw new WasiFailure(report.replace(/\n$/, ""), error.status);
    } else if (isStackOverflow(error) || error instanceof WebAssembly.RuntimeError) {
      exports.flush();
      throw explain(error, await readErrorTable(module), exports, surroundings);
    } else {
      throw error;
    }
  } finally {
    output.finish();
  }
}

export async function executeBuilt(wasm: WasmSource, surroundings: WasiSurroundings): Promise<void> {
  const loaded = await loadModule(wasm);
  if (loaded.settings.target === "wasi") await executeWasi(loaded, surroundings);
  else await start(loaded, surroundings);
}
