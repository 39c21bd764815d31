// Builds one wasm function as a flat list of statements over locals. Emission follows the order of
// execution, so a counter is enough to record when each local is live; frames.ts turns that into roots.

import type { Instance } from "../analysis/instances.js";
import { type Assembler, type Expression, type MachineType, typeId } from "./assembler.js";

export interface Local {
  readonly index: number;
  readonly type: MachineType;
  /** Whether it may be the only reference to an object. */
  readonly isRoot: boolean;
  readonly born: number;
  /** It holds a value that may be needed from `start` to `end`. */
  start: number;
  end: number;
  /** An empty block after each assignment, for the store to its slot in the frame. */
  readonly assignments: Expression[];
}

/** A point where the collector may run. */
export interface Safepoint {
  readonly time: number;
  /** If given, it collects only if one of these does. */
  readonly callees?: readonly Instance[] | undefined;
  /** Empty blocks around a seldom-taken call, where live references can be saved just for that call. */
  readonly around?: readonly [before: Expression, after: Expression] | undefined;
  /** When the enclosing piece began. A piece cannot see the locals that only its parent uses. */
  readonly pieceStart: number;
}

/** A wasm function: the routine itself, or a piece split from it that shares its locals' numbers and its frame. */
export interface Piece {
  readonly name: string;
  readonly result: MachineType | undefined;
  readonly prologue: Expression;
  readonly statements: Expression[];
  /** Each call to be found again in the finished module, with its mark in the error table. */
  readonly marks: [Expression, number][];
  /** How many statements it has at any depth, counting those of routines inlined into it. */
  weight: number;
  readonly inlines: Instance[];
}

/** The locals from outside a stretch of code that it reads or writes. */
export interface Crossing {
  readonly start: number;
  readonly used: Set<Local>;
  readonly assigned: Set<Local>;
}

export class Body {
  readonly types: MachineType[] = [];
  readonly roots: Local[] = [];
  readonly safepoints: Safepoint[] = [];
  /** An empty block before each way out, for popping the frame. */
  readonly epilogues: Expression[] = [];
  readonly pieces: Piece[] = [];
  piece: Piece;
  private pieceStart = 0;
  private statements: Expression[];
  private time = 0;
  private labels = 0;
  private readonly loops: Crossing[] = [];
  private readonly free: Record<MachineType, number[]> = { i32: [], i64: [], f64: [] };
  private scoped: Local[] = [];

  constructor(
    readonly asm: Assembler,
    name: string,
    readonly parameterCount: number,
    result: MachineType | undefined,
  ) {
    this.piece = this.addPiece(name, result);
    this.statements = this.piece.statements;
  }

  private addPiece(name: string, result: MachineType | undefined): Piece {
    const piece = { name, result, prologue: this.asm.block([]), statements: [], marks: [], weight: 0, inlines: [] };
    this.pieces.push(piece);
    return piece;
  }

  get inLoop(): boolean {
    return this.loops.length > 0;
  }

  emit(statement: Expression): void {
    this.statements.push(statement);
    this.piece.weight++;
  }

  /** Emits an empty block for `Assembler.fillIn`. */
  gap(): Expression {
    const block = this.asm.block([]);
    this.statements.push(block);
    return block;
  }

  unreachable(): undefined {
    this.emit(this.asm.module.unreachable());
    return undefined;
  }

  // The emitter recurses once for each level of the source, and must fit the default stack.
  // So the steps below come in pairs, where one taking a callback would cost two more frames a level.

  /** Starts a list of statements, and gives the function that ends it as a block. */
  private open(label: string | null = null): () => Expression {
    const outer = this.statements;
    this.statements = [];
    return () => {
      const block = this.asm.block(this.statements, label);
      this.statements = outer;
      return block;
    };
  }

  /** Gives the function that frees the numbers of the locals made meanwhile, but for the one that holds a result. */
  openScope(): (result?: Local) => void {
    const outer = this.scoped;
    this.scoped = [];
    return (result) => {
      for (const local of this.scoped) {
        if (local === result) outer.push(local);
        else this.free[local.type].push(local.index);
      }
      this.scoped = outer;
    };
  }

  /** `jump` can go back to `again`, or leave by `exit`. What the loop uses from outside stays live through all of it. */
  openLoop(): { again: string; exit: string; close(): Crossing } {
    const [again, exit] = [`again${this.labels}`, `end${this.labels++}`];
    const crossing: Crossing = { start: ++this.time, used: new Set(), assigned: new Set() };
    this.loops.push(crossing);
    const closeBlock = this.open();
    const close = (): Crossing => {
      this.emit(this.asm.block([this.asm.module.loop(again, closeBlock())], exit));
      this.loops.pop();
      for (const local of crossing.used) this.touch(local);
      return crossing;
    };
    return { again, exit, close };
  }

  when(condition: Expression, consequent: () => unknown, alternative?: () => unknown): void {
    const arms: Expression[] = [];
    for (const arm of alternative ? [consequent, alternative] : [consequent]) {
      const close = this.open();
      arm();
      arms.push(close());
    }
    const [ifTrue = this.asm.block([]), ifFalse] = arms;
    this.emit(this.asm.module.if(condition, ifTrue, ifFalse));
  }

  /** A block that `jump` can leave. */
  block(emit: (label: string) => unknown): void {
    const label = `end${this.labels++}`;
    const close = this.open(label);
    emit(label);
    this.emit(close());
  }

  jump(label: string, condition?: Expression): void {
    this.emit(this.asm.module.br(label, condition));
  }

  /** Emits into a wasm function of its own, and gives a call to it. */
  inPiece(suffix: string, result: MachineType | undefined, emit: () => void): Expression {
    const { piece, statements, pieceStart } = this;
    const name = `${this.pieces[0]?.name}.${suffix}${this.pieces.length}`;
    this.piece = this.addPiece(name, result);
    this.statements = this.piece.statements;
    this.pieceStart = ++this.time;
    emit();
    Object.assign(this, { piece, statements, pieceStart });
    return this.asm.module.call(name, [], typeId(result));
  }

  /** The first locals made are the parameters. */
  local(type: MachineType, isRoot = false): Local {
    const index = this.free[type].pop() ?? this.types.push(type) - 1;
    const local: Local = {
      index,
      type,
      isRoot,
      born: ++this.time,
      start: Number.POSITIVE_INFINITY,
      end: 0,
      assignments: [],
    };
    this.scoped.push(local);
    if (isRoot) this.roots.push(local);
    return local;
  }

  scope<Result extends { readonly local?: Local | undefined } | undefined>(emit: () => Result): Result {
    const close = this.openScope();
    const result = emit();
    close(result?.local);
    return result;
  }

  /** Keeps a local live up to here. */
  touch(local: Local): void {
    local.end = ++this.time;
    this.loops.find((loop) => loop.start > local.born)?.used.add(local);
  }

  get(local: Local): Expression {
    this.touch(local);
    return this.peek(local);
  }

  /** Reads a local without keeping it live. */
  peek(local: Pick<Local, "index" | "type">): Expression {
    return this.asm.module.local.get(local.index, typeId(local.type));
  }

  set(local: Local, value: Expression): void {
    this.put(local, value);
    this.define(local);
  }

  /** Assigns a local in one of several branches. It is not live until `define`, after they meet. */
  put(local: Local, value: Expression): void {
    this.emit(this.asm.module.local.set(local.index, value));
  }

  define(local: Local): void {
    this.touch(local);
    local.start = Math.min(local.start, this.time);
    this.loops.find((loop) => loop.start > local.born)?.assigned.add(local);
    if (local.isRoot) local.assignments.push(this.gap());
  }

  /** Computes a value that is no reference, once, and gives the means to read it. */
  save(type: MachineType, value: Expression): () => Expression {
    const local = this.local(type);
    this.set(local, value);
    return () => this.get(local);
  }

  /** Marks the statement just emitted as one that may collect. */
  safepoint(callees?: readonly Instance[]): void {
    this.safepoints.push({ time: ++this.time, callees, pieceStart: this.pieceStart });
  }

  /** Emits a statement that may collect, on a path that is seldom taken. */
  rareSafepoint(emit: () => void): void {
    const before = this.gap();
    emit();
    this.safepoints.push({ time: ++this.time, around: [before, this.gap()], pieceStart: this.pieceStart });
  }

  leave(statement: Expression): undefined {
    this.epilogues.push(this.gap());
    this.emit(statement);
    return undefined;
  }
}
