// A program's output on its way to a file or a pipe, in a buffer that both threads can see.
//
// A system call for each line would be slow, so the worker collects the text. But a program that prints and then works
// for an hour never gives the worker a turn to write it. So the main thread writes whatever has been left waiting.
//
//   0            SENT                FILLED           CAPACITY
//   | written    | waiting           | free           |
//
// Only the worker adds text, and it needs no lock for that. Whoever writes must first become the WRITER.

import { setTimeout as pause } from "node:timers/promises";
import type { ModuleMemory } from "../../../runtime/host/memory.js";
import { errorCode, fs } from "../system/node.js";
import { beforeEnding } from "../system/signals.js";
import { STDOUT, writeOutput } from "../system/terminal.js";

const CAPACITY = 1 << 16;
/** Bytes are copied in words of this size, so up to a word may be written past their end. */
const WORD_BYTES = 4;
/** The most that one UTF-16 unit takes in UTF-8. */
const MOST_BYTES_PER_UNIT = 3;
const SWEEP_MS = 40;

// Positions in the array of numbers that follows the text.
const SENT = 0;
const FILLED = 1;
const WRITER = 2;
/** Set if the main thread could not write. The worker then tries, which stops the program with the right error. */
const HAS_FAILED = 3;
/** Set when the process is about to end. The worker then leaves the writing to the main thread. */
const IS_ENDING = 4;
const STATE_COUNT = 5;

// The values of WRITER.
const NOBODY = 0;
const WORKER = 1;
const MAIN_THREAD = 2;

function partsOf(shared: SharedArrayBuffer): { bytes: Buffer; state: Int32Array } {
  return { bytes: Buffer.from(shared, 0, CAPACITY), state: new Int32Array(shared, CAPACITY + WORD_BYTES) };
}

/** The worker's side. The main thread must be given `shared`, for `sweepOutput`. */
export class SharedOutput {
  readonly shared = new SharedArrayBuffer(CAPACITY + WORD_BYTES + STATE_COUNT * Int32Array.BYTES_PER_ELEMENT);
  private readonly parts = partsOf(this.shared);
  private readonly view = new DataView(this.shared);
  private filled = 0;

  readonly write = (text: string): void => {
    if (this.makeRoom(text.length * MOST_BYTES_PER_UNIT)) this.added(this.parts.bytes.write(text, this.filled));
    else writeOutput(text);
  };

  /** For a line of text, copying by hand is several times quicker than a call of `copy` or `set`. */
  readonly writeBytes = (memory: ModuleMemory, address: number, length: number): void => {
    if (!this.makeRoom(length)) {
      writeOutput(memory.bytes().subarray(address, address + length));
      return;
    }
    const { view, filled } = this;
    const source = memory.view();
    for (let done = 0; done < length; done += WORD_BYTES)
      view.setInt32(filled + done, source.getInt32(address + done, true), true);
    this.added(length);
  };

  /** Gives false if so many bytes do not fit even in the empty buffer. */
  private makeRoom(length: number): boolean {
    if (length > CAPACITY - this.filled || this.parts.state[HAS_FAILED] !== 0) this.flush();
    return length <= CAPACITY;
  }

  private added(length: number): void {
    this.filled += length;
    Atomics.store(this.parts.state, FILLED, this.filled);
  }

  flush(): void {
    const { bytes, state } = this.parts;
    Atomics.wait(state, IS_ENDING, 1);
    // The worker may be the writer already, if its stack overflowed in here.
    while (Atomics.compareExchange(state, WRITER, NOBODY, WORKER) === MAIN_THREAD)
      Atomics.wait(state, WRITER, MAIN_THREAD);
    try {
      writeOutput(bytes.subarray(state[SENT], this.filled));
      state[SENT] = state[FILLED] = state[HAS_FAILED] = this.filled = 0;
    } finally {
      Atomics.store(state, WRITER, NOBODY);
    }
  }
}

/** The main thread must stay free for signals, so it never waits for a slow reader. */
function writeInBackground(bytes: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) =>
    fs.write(STDOUT, bytes, (error, count) => (error ? reject(error) : resolve(count))),
  );
}

/** The main thread's side: writes what is waiting, now and then and before the process is ended. */
export function sweepOutput(shared: SharedArrayBuffer): void {
  const { bytes, state } = partsOf(shared);
  const waiting = (): Uint8Array => bytes.subarray(Atomics.load(state, SENT), Atomics.load(state, FILLED));

  /** Gives whether nothing is left to do for the text that was waiting. */
  async function sweep(): Promise<boolean> {
    if (Atomics.compareExchange(state, WRITER, NOBODY, MAIN_THREAD) !== NOBODY) return false;
    try {
      const text = waiting();
      const count = text.length === 0 ? 0 : await writeInBackground(text);
      Atomics.add(state, SENT, count);
      return count === text.length;
    } catch (error) {
      const isReaderBehind = errorCode(error) === "EAGAIN";
      if (!isReaderBehind) Atomics.store(state, HAS_FAILED, 1);
      return !isReaderBehind;
    } finally {
      Atomics.store(state, WRITER, NOBODY);
      Atomics.notify(state, WRITER);
    }
  }

  setInterval(sweep, SWEEP_MS).unref();
  beforeEnding(async () => {
    Atomics.store(state, IS_ENDING, 1);
    while (!(await sweep())) await pause(1);
  });
}
