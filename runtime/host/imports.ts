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
import type { Settings } from "./metadata.js";
import { numberIn } from "./numerals.js";
import type { HeapObserver } from "./options.js";
import type { Output } from "./output.js";
import { DEFAULT_REAL_STYLE, formatReal } from "./reals.js";

export interface World {
  readonly memory: () => WebAssembly.Memory;
  readonly input: Input;
  readonly output: Output;
  readonly seed: bigint;
  readonly onHeap: HeapObserver | undefined;
}

/** Long text goes out in pieces, because a JavaScript string is shorter than the heap. */
const PIECE_BYTES = 1 << 24;

export function hostImports(settings: Settings, world: World): WebAssembly.ModuleImports {
  const { memory, input, output, seed, onHeap } = world;
  const { exp, log, sin, cos, atan2, pow } = Math;
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const realStyle = settings.reals ?? DEFAULT_REAL_STYLE;
  const notes: string[] = [];
  let pending = new Uint8Array();
  let cachedView = new DataView<ArrayBufferLike>(new ArrayBuffer(0));
  let cachedBytes = new Uint8Array(cachedView.buffer);

  // Growing memory detaches the old buffer, whose length then reads as 0.
  function bytes(): Uint8Array {
    if (cachedBytes.length === 0) {
      cachedView = new DataView(memory().buffer);
      cachedBytes = new Uint8Array(cachedView.buffer);
    }
    return cachedBytes;
  }

  function view(): DataView {
    bytes();
    return cachedView;
  }

  function textAt(address: number, length: number): string {
    return decoder.decode(bytes().subarray(address >>> 0, (address >>> 0) + length));
  }

  function replyText(text: string): number {
    pending = encoder.encode(text);
    return pending.length;
  }

  function replyNumber(value: bigint | number, result: number): number {
    if (typeof value === "number") view().setFloat64(result, value, true);
    else if (fits64(value)) view().setBigInt64(result, value, true);
    else return replyText(value.toString(16));
    return REPLY_NUMBER;
  }

  function integerAt(address: number, digits: number): bigint {
    if (digits === 0) return view().getBigInt64(address, true);
    const hex = textAt(address, digits);
    return hex[0] === "-" ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
  }

  return {
    write(address: number, length: number): number {
      let from = address >>> 0;
      const end = from + length;
      while (end - from > PIECE_BYTES) {
        let cut = from + PIECE_BYTES;
        while (((bytes()[cut] ?? 0) & 0xc0) === 0x80) cut--;
        output.send(textAt(from, cut - from));
        from = cut;
      }
      return output.send(textAt(from, end - from));
    },
    formatReal(value: number, address: number): number {
      const text = formatReal(value, realStyle);
      const target = bytes();
      for (let index = 0; index < text.length; index++) target[address + index] = text.charCodeAt(index);
      return text.length;
    },
    read(what: number, result: number): number {
      const value =
        what === READ_LINE
          ? input.readLine()
          : what === READ_INT
            ? input.readInt(settings.unbounded === true)
            : input.readReal();
      if (value === undefined) return REPLY_END;
      if (typeof value === "string") return replyText(value);
      if (!(value instanceof NotANumber)) return replyNumber(value, result);
      notes.push(value.word);
      view().setInt32(result, value.kind, true);
      return REPLY_INVALID;
    },
    parse(address: number, length: number, result: number): number {
      const value = numberIn(textAt(address, length), settings.unbounded === true);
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
      if (operation === BIG_FROM_REAL) return replyNumber(BigInt(view().getFloat64(left, true)), result);
      const first = integerAt(left, leftDigits);
      if (operation === BIG_TO_TEXT) return replyText(String(first));
      if (operation === BIG_TO_REAL) return replyNumber(Number(first), result);
      return replyNumber(calculate(operation, first, integerAt(right, rightDigits)), result);
    },
    take: (address: number): void => bytes().set(pending, address >>> 0),
    note(address: number, length: number): void {
      notes.push(textAt(address, length));
    },
    fail(failure: number, a: bigint, b: bigint): never {
      throw withLongTraces(() => new Failure(failure, a, b, notes.splice(0)));
    },
    halt(): never {
      throw new Halt();
    },
    heapChanged: (size: number, liveWords: number): void =>
      onHeap?.(size >>> 0, liveWords < 0 ? undefined : liveWords * 8),
    seed: (): bigint => seed,
    // Engines know these very functions, and call them as fast as their own code.
    ...{ exp, log, sin, cos, atan2, pow },
  };
}
