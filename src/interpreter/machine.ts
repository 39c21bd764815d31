// The state of a running program that is not in its frames: input, output, the calls under way, and failing.

import { isTooLarge } from "../../runtime/host/bigints.js";
import {
  blame,
  isStackOverflow,
  outOfMemory,
  RuntimeError,
  stackOverflow,
  TRACED_CALLS,
  type TraceEntry,
} from "../../runtime/host/errors.js";
import type { Input } from "../../runtime/host/input.js";
import { type Wording, wordingFor } from "../../runtime/host/messages.js";
import type { Output } from "../../runtime/host/output.js";
import type { Fault } from "../ir/faults.js";
import type { Conventions, Variable } from "../ir/nodes.js";
import { locate } from "../source/source.js";
import { measureLive } from "./census.js";
import type { Frame } from "./frames.js";
import type { LinearInstruction } from "./instructions.js";
import type { Integer } from "./integers.js";
import { copied, TooLarge } from "./meter.js";
import type { Operand } from "./operands.js";
import { Random } from "./random.js";
import type { OperationSite, Point } from "./sites.js";
import { CodePoints } from "./strings.js";
import { textOf } from "./text.js";
import { typeCodeOf, type Value } from "./values.js";

export interface Environment {
  readonly input: Pick<Input, "readInt" | "readReal" | "readLine">;
  readonly output: Pick<Output, "send">;
  /** Fixes the numbers that `random` gives. */
  readonly seed?: bigint | undefined;
  /**
   * Whether the host is running out of memory, which JavaScript has no portable way to tell. It is asked now and then
   * as the program allocates.
   */
  readonly isHeapFull?: (() => boolean) | undefined;
  /** Without `isHeapFull`, the machine measures the program's data itself and holds it to this. */
  readonly maxHeapBytes?: number | undefined;
  /** If given, it is asked at every call and every turn of a loop. */
  readonly isInterrupted?: (() => boolean) | undefined;
  /** Told of each read, which may wait for a long time. `place` makes the report for an interruption there. */
  readonly beforeRead?: ((place: () => Pick<RuntimeError, "message" | "format">) => void) | undefined;
}

export class Interrupt {
  /** `place` reports where the program was, as an error would. */
  constructor(readonly place?: Pick<RuntimeError, "format">) {}
}

const MAX_CALL_DEPTH = 500_000;
const CALLS_BETWEEN_CHECKS = 1000;
/** JavaScript engines end the process or the page when their heap is full, which is seldom below 2 GB. */
const USUAL_HEAP_BYTES = 1400 * 2 ** 20;
const WORDS_BETWEEN_HEAP_CHECKS = 1 << 18;

function traceEntryOf({ span, within, predeclared }: Point): TraceEntry {
  return { ...locate(span), within, ...(predeclared && { predeclared }) };
}

export class Machine {
  readonly codePoints = new CodePoints();
  /** The first `depth` of these are the calls under way. */
  readonly calls: LinearInstruction[] = [];
  depth = 0;
  /** The depth of calls at which `checkDepth` is next due. */
  nextDepthCheck = CALLS_BETWEEN_CHECKS;
  /** If set, `poll` is called before the next instruction or turn of a loop. */
  needsPoll = true;
  readonly globals = new Map<Variable, Operand>();
  readonly highestSmallInt: number;
  readonly random: Random;
  /** Where the latest error arose, even if that is inside a predeclared (built-in) function. */
  failedAt: Point | undefined;
  private readonly mostWords: number;
  /** Set when a census, a count of the live memory, is due: the operation to blame if there is too much. */
  private censusDueAt: Point | undefined;
  private buffer = "";
  /** How many characters of output may be buffered before they are sent. */
  private bufferLimit = 0;
  /** How many 8-byte words the program may still allocate before the heap is checked. */
  private wordsLeft = 0;
  /** The words allocated so far plus `wordsLeft`. */
  private wordsAllowed = 0;

  constructor(
    readonly conventions: Conventions,
    readonly environment: Environment,
  ) {
    this.mostWords = (environment.maxHeapBytes ?? USUAL_HEAP_BYTES) / 8;
    this.allow(environment.isHeapFull ? WORDS_BETWEEN_HEAP_CHECKS : this.mostWords / 16);
    this.random = new Random(environment.seed ?? 0n);
    this.highestSmallInt = conventions.integers === "wrapping" ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER;
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length > this.bufferLimit) this.flush();
  }

  flush(): void {
    if (this.buffer !== "") this.bufferLimit = this.environment.output.send(this.buffer);
    this.buffer = "";
  }

  text(value: Value, at: Point): string {
    return typeof value === "string"
      ? value
      : textOf(value, this.conventions.realStyle, (words) => this.noteAllocation(words, at));
  }

  /** Counts an allocation of about this many words, and checks the heap if enough have added up. */
  noteAllocation(words: number, at: Point): void {
    this.wordsLeft -= words;
    if (this.wordsLeft <= copied.words) this.checkHeap(at);
  }

  /** About how much the program has allocated so far. */
  get wordsSpent(): number {
    return this.wordsAllowed - this.wordsLeft + copied.words;
  }

  /** Sets how much may be spent before the heap is next checked. */
  private allow(words: number): void {
    this.wordsAllowed += words - this.wordsLeft;
    this.wordsLeft = words;
  }

  private checkHeap(at: Point): void {
    const { isHeapFull } = this.environment;
    this.wordsLeft -= copied.words;
    copied.words = 0;
    this.allow(WORDS_BETWEEN_HEAP_CHECKS);
    if (isHeapFull === undefined) {
      this.censusDueAt = at;
      this.needsPoll = true;
    } else if (isHeapFull()) {
      throw this.error(at, outOfMemory());
    }
  }

  /** A safepoint, where all that the program holds is in its variables. Handles an interruption or a due census. */
  poll(frame: Frame, here: Point): void {
    const { isInterrupted } = this.environment;
    this.needsPoll = isInterrupted !== undefined;
    if (isInterrupted?.()) throw new Interrupt(this.interruptionAt(here));
    const at = this.censusDueAt;
    if (at === undefined) return;
    this.censusDueAt = undefined;
    const globals = Array.from(this.globals.values(), ({ value }) => value);
    const room = this.mostWords - measureLive(globals, frame);
    if (room < 0) throw this.error(at, outOfMemory());
    // What is spent is only a rough guide to what is kept, so the next census comes early.
    this.allow(Math.max(room / 2, this.mostWords / 16));
  }

  /** Called as the depth reaches `nextDepthCheck`. Fails on a stack overflow, and counts the memory of the frames. */
  checkDepth(frameSize: number, at: Point): void {
    if (this.depth === MAX_CALL_DEPTH) throw this.overflow(at);
    this.nextDepthCheck += CALLS_BETWEEN_CHECKS;
    this.noteAllocation(frameSize * CALLS_BETWEEN_CHECKS, at);
  }

  private trace(): TraceEntry[] {
    const innermost = this.calls.slice(Math.max(0, this.depth - TRACED_CALLS), this.depth).reverse();
    return innermost.flatMap(({ at }) => at ?? []).map(traceEntryOf);
  }

  private error(point: Point, wording: Wording): RuntimeError {
    this.failedAt = point;
    const { at, calls } = blame(traceEntryOf(point), this.trace());
    return new RuntimeError(at, wording, calls);
  }

  /**
   * Raises a run-time error. `a`, `b` and `notes` fill in its message; ir/faults.ts says what they are for each fault.
   */
  fail(operation: OperationSite, fault: Fault, a: Integer = 0, b = 0, notes: readonly string[] = []): never {
    const details = { subject: operation.subject, a: BigInt(a), b: BigInt(b), notes };
    const wording = wordingFor(operation.messages[fault] ?? [], details, this.conventions.typeNames);
    throw this.error(operation, wording);
  }

  /** Fails because the operand at `position`, counted from 0, has the wrong type. */
  refuse(operation: OperationSite, value: Value, position: number): never {
    return this.fail(operation, "operand", typeCodeOf(value), position);
  }

  interruptionAt(at: Point): RuntimeError {
    return this.error(at, { text: "interrupted", hint: undefined });
  }

  overflow(at: Point): RuntimeError {
    this.failedAt = at;
    return stackOverflow(this.trace(), traceEntryOf(at));
  }

  /**
   * Turns what is thrown when a value outgrows JavaScript's limits into "out of memory". Other errors stay as they are.
   */
  explainIfTooLarge(error: unknown, at: Point): unknown {
    return error instanceof TooLarge || isTooLarge(error) ? this.error(at, outOfMemory()) : error;
  }

  /** Rewords whatever ended a run, if it is one of JavaScript's limits. */
  explain(error: unknown, at: Point): unknown {
    return isStackOverflow(error) && !(error instanceof RuntimeError)
      ? this.overflow(at)
      : this.explainIfTooLarge(error, at);
  }
}
