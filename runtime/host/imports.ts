// The functions that a module imports. They write, read, convert text and report; no program logic is here.

import {
  BIG_FROM_REAL,
  BIG_TO_REAL,
  BIG_TO_TEXT,
  READ_INT,
  READ_LINE,
  REPLY_END,
  REPLY_INVALID,
  REPLY_NUMBER,
  REPLY_REAL,
} from "../protocol.js";
import { calculate, fits64 } from "./bigints.js";
import { Halt } from "./errors.js";
import { Failure, withLongTraces } from "./explain.js";
import { type Input, NotANumber } from "./input.js";
import type { ModuleMemory } from "./memory.js";
import type { Settings } from "./metadata.js";
import { numberIn } from "./numerals.js";
import type { HeapObserver } from "./options.js";
import type { Output } from "./output.js";
import { DEFAULT_REAL_STYLE, formatReal } from "./reals.js";

/** Long text goes out in pieces, because a JavaScript string is shorter than the heap. */
const PIECE_BYTES = 1 << 24;

/**
 * `whileBusy` wraps all input and output. Those may call the embedder's functions, which must not re-enter the program.
 *
 * A text goes to the module in two steps. An import returns its length, from `memory.offer`. The module then allocates
 * room, and calls `take` to have the bytes copied there.
 */
export function hostImports(
  settings: Settings,
  memory: ModuleMemory,
  input: Input,
  output: Output,
  seed: bigint,
  whileBusy: <Result>(work: () => Result) => Result,
  onHeap: HeapObserver,
): WebAssembly.ModuleImports {
  const { exp, log, sin, cos, atan2, pow } = Math;
  const realStyle = settings.reals ?? DEFAULT_REAL_STYLE;
  const unbounded = settings.unbounded === true;
  const notes: string[] = [];

  function send(from: number, until: number): number {
    return whileBusy(() => output.send(memory.textAt(from, until - from)));
  }

  function replyNumber(value: bigint | number, result: number): number {
    if (typeof value === "number") memory.view().setFloat64(result, value, true);
    else if (fits64(value)) memory.view().setBigInt64(result, value, true);
    else return memory.offer(value.toString(16));
    return REPLY_NUMBER;
  }

  /** Reads an operand of `bigint`: an i64 if `digits` is 0, and otherwise that many bytes of hexadecimal text. */
  function integerAt(address: number, digits: number): bigint {
    return digits === 0 ? memory.view().getBigInt64(address, true) : memory.bigIntAt(address, digits);
  }

  return {
    write(address: number, length: number): number {
      let from = address >>> 0;
      const end = from + length;
      while (end - from > PIECE_BYTES) {
        let cut = from + PIECE_BYTES;
        while (((memory.bytes()[cut] ?? 0) & 0xc0) === 0x80) cut--;
        send(from, cut);
        from = cut;
      }
      return send(from, end);
    },
    formatReal(value: number, address: number): number {
      const text = formatReal(value, realStyle);
      const target = memory.bytes();
      for (let index = 0; index < text.length; index++) target[address + index] = text.charCodeAt(index);
      return text.length;
    },
    read(what: number, result: number): number {
      const value = whileBusy(() =>
        what === READ_LINE ? input.readLine() : what === READ_INT ? input.readInt(unbounded) : input.readReal(),
      );
      if (value === undefined) return REPLY_END;
      if (typeof value === "string") return memory.offer(value);
      if (!(value instanceof NotANumber)) return replyNumber(value, result);
      notes.push(value.word);
      memory.view().setInt32(result, value.kind, true);
      return REPLY_INVALID;
    },
    parse(address: number, length: number, result: number): number {
      const value = numberIn(memory.textAt(address, length), unbounded);
      if (value === undefined) return REPLY_INVALID;
      const reply = replyNumber(value, result);
      return typeof value === "number" ? REPLY_REAL : reply;
    },
    bigint(
      operation: number,
      left: number,
      leftDigits: number,
      right: number,
      rightDigits: number,
      result: number,
    ): number {
      if (operation === BIG_FROM_REAL) return replyNumber(BigInt(memory.view().getFloat64(left, true)), result);
      const first = integerAt(left, leftDigits);
      if (operation === BIG_TO_TEXT) return memory.offer(String(first));
      if (operation === BIG_TO_REAL) return replyNumber(Number(first), result);
      const second = right === left ? first : integerAt(right, rightDigits);
      return replyNumber(calculate(operation, first, second), result);
    },
    take: (address: number): void => memory.take(address),
    note(address: number, length: number): void {
      notes.push(memory.textAt(address, length));
    },
    fail(failure: number, a: bigint, b: bigint): never {
      throw withLongTraces(() => new Failure(failure, a, b, notes.splice(0)));
    },
    halt(): never {
      throw new Halt();
    },
    heapChanged: (size: number, liveWords: number): void =>
      onHeap(size >>> 0, liveWords < 0 ? undefined : liveWords * 8),
    seed: (): bigint => seed,
    // Engines recognise Math's own functions as imports, and call them as fast as their own code.
    ...{ exp, log, sin, cos, atan2, pow },
  };
}
