// The state of emitting one function: its statements, its locals, and the way into the runtime.
//
// `statics` is what all the functions of the module share: the assembler, the constants, the error table and the
// options. A value's `holding` is its representation, such as a bare integer, a pointer or a box.

import { TAG_INTERNAL, WORD } from "../../../runtime/heap/layout.js";
import type { Fault } from "../../ir/faults.js";
import type { Instruction, MirFunction, Roots, Value } from "../../mir/nodes.js";
import { RUNTIME_FUNCTIONS, type RuntimeFunctionName } from "../../mir/runtime-functions.js";
import { isConstant } from "../../mir/values.js";
import { getOrAdd } from "../../support/maps.js";
import { type Assembler, type Expression, type MachineType, typeId } from "../assembler.js";
import type { Lifetimes } from "./lifetimes.js";
import { MACHINE_TYPES, type Statics } from "./statics.js";
import { constantExpression } from "./tags.js";

export interface Local {
  readonly index: number;
  readonly type: MachineType;
  /** A source variable's name, if there is debugging information. A named local only ever holds that variable. */
  readonly name: string | undefined;
}

export class Emitter {
  readonly asm: Assembler;
  readonly locals: Local[] = [];
  /** The expressions whose offsets in the finished module are wanted, each with its number in the error table. */
  readonly marks: [Expression, number][] = [];
  /** The instruction being emitted, which a failure is blamed on. */
  current: Instruction | undefined;
  /** The start of the function's slots on the shadow stack. */
  base: Local | undefined;
  /**
   * To save space, an operator such as `+` may be compiled as one function that many places call. That has no place in
   * the source. So for each "fault" in `target.faults`, a kind of error such as overflow, the caller passes a
   * "failure": the index in the error table of that fault at its own place. These are the parameters that receive them.
   */
  readonly passedFailures = new Map<Fault, Local>();
  /** In a build for a profile, emits what must come before each call of the runtime. */
  beforeRuntime: (() => void) | undefined;
  private statements: Expression[] = [];
  private readonly homes = new Map<number, Local>();
  private readonly free = new Map<string, Local[]>();
  private temporaries: Local[] = [];

  constructor(
    readonly statics: Statics,
    readonly target: MirFunction,
    readonly lifetimes: Lifetimes,
    private readonly expressionOf: (emitter: Emitter, instruction: Instruction) => Expression,
  ) {
    this.asm = statics.asm;
  }

  emit(statement: Expression): void {
    this.statements.push(statement);
    if (this.statics.debugInfo && !this.target.faults) this.mark(statement, false);
  }

  /** Lets a stack trace or a source map lead from an expression to the current instruction. */
  mark(expression: Expression, callsFunction: boolean): Expression {
    const place = this.current?.place;
    if (place && this.marks.at(-1)?.[0] !== expression)
      this.marks.push([
        expression,
        this.statics.errors.mark({ span: place.site.span, chain: place.chain, callsFunction }),
      ]);
    return expression;
  }

  /** Gives the statements that `fill` emits, instead of adding them. */
  capture(fill: () => unknown): Expression[] {
    const outer = this.statements;
    const inner: Expression[] = [];
    this.statements = inner;
    fill();
    this.statements = outer;
    return inner;
  }

  sequence(statements: readonly Expression[]): Expression {
    const [only, second] = statements;
    return only !== undefined && second === undefined ? only : this.asm.block(statements);
  }

  if(condition: Expression, consequent: () => unknown, alternative?: () => unknown): void {
    const [ifTrue, ifFalse] = [
      this.sequence(this.capture(consequent)),
      alternative && this.sequence(this.capture(alternative)),
    ];
    this.emit(this.asm.module.if(condition, ifTrue, ifFalse));
  }

  private labelCount = 0;

  newLabel(stem: string): string {
    return `${stem}${this.labelCount++}`;
  }

  /** A block that `jump` can leave. */
  block(fill: (label: string) => unknown): void {
    const label = this.newLabel("end");
    this.emit(
      this.asm.block(
        this.capture(() => fill(label)),
        label,
      ),
    );
  }

  jump(label: string, condition?: Expression): void {
    this.emit(this.asm.module.br(label, condition));
  }

  /** Gives a free local, or adds one. Locals are numbered in order, so the parameters must be made first. */
  newLocal(type: MachineType, name?: string): Local {
    const local = this.free.get(`${type} ${name}`)?.pop() ?? { index: this.locals.length, type, name };
    this.locals[local.index] = local;
    return local;
  }

  private release(local: Local): void {
    getOrAdd(this.free, `${local.type} ${local.name}`, () => []).push(local);
  }

  /** The local that holds a value. It is allocated on first use. */
  homeOf({ id, holding }: Value): Local {
    const { debugInfo, module } = this.statics;
    return getOrAdd(this.homes, id, () =>
      this.newLocal(MACHINE_TYPES[holding], debugInfo ? module.names.get(id) : undefined),
    );
  }

  /** Frees the locals that were needed no further than this instruction. */
  finish(instruction: Instruction): void {
    for (const id of this.lifetimes.endings.get(instruction) ?? []) {
      const home = this.homes.get(id);
      if (home) this.release(home);
    }
    for (const local of this.temporaries) this.release(local);
    this.temporaries = [];
  }

  get({ index, type }: Local): Expression {
    return this.asm.module.local.get(index, typeId(type));
  }

  set({ index }: Local, expression: Expression): void {
    this.emit(this.asm.module.local.set(index, expression));
  }

  /** A local that lasts until the current instruction is finished. */
  temporary(type: MachineType): Local {
    const local = this.newLocal(type);
    this.temporaries.push(local);
    return local;
  }

  /** Computes an expression now, and gives the means to read it as often as wanted. */
  save(type: MachineType, expression: Expression): () => Expression {
    const local = this.temporary(type);
    this.set(local, expression);
    return () => this.get(local);
  }

  read(value: Value): Expression {
    if (isConstant(value)) return constantExpression(this.statics, value);
    const home = this.homes.get(value.id);
    if (home) return this.get(home);
    const source = this.lifetimes.nested.get(value.id);
    if (source === undefined) throw new Error(`v${value.id} is used in '${this.target.name}' before it is defined`);
    return this.expressionOf(this, source);
  }

  /** Makes sure that a value is not computed where it is read: it may be read twice, or after a collection. */
  hold(value: Value): void {
    if (isConstant(value) || this.homes.has(value.id)) return;
    const expression = this.read(value);
    const local = this.temporary(MACHINE_TYPES[value.holding]);
    this.set(local, expression);
    this.homes.set(value.id, local);
  }

  /** Gives the current instruction's result a value. */
  define(expression: Expression): void {
    const [result] = this.current?.results ?? [];
    if (result) this.set(this.homeOf(result), expression);
  }

  /** The address that is this many slots into the function's part of the shadow stack. */
  slotAddress(slots: number): Expression {
    const base = this.base ? this.get(this.base) : this.asm.getGlobal("stackTop");
    return slots === 0 ? base : this.asm.i32.add(base, this.asm.int32(slots * WORD));
  }

  /**
   * Stores a value where the collector looks. A pointer gets a generic tag: the collector only asks if it is a
   * reference.
   */
  storeRoot(address: Expression, offset: number, value: Value): void {
    const { asm } = this;
    const isPointer = value.holding === "pointer";
    this.emit(
      asm.store(
        isPointer ? "i64" : MACHINE_TYPES[value.holding],
        address,
        offset,
        isPointer ? asm.tagged(TAG_INTERNAL, this.read(value)) : this.read(value),
      ),
    );
  }

  fillSlots({ stores }: Roots): void {
    for (const [slot, value] of stores) this.storeRoot(this.slotAddress(0), slot * WORD, value);
  }

  /**
   * Stores the current instruction's source position in a global of the runtime. `place` is set before a call of the
   * runtime that may run out of memory. `caller` is set before a call of the program, for engines with no stack traces.
   */
  notePlace(global: "place" | "caller"): void {
    const place = this.current?.place;
    if (place && !this.target.faults)
      this.emit(this.asm.setGlobal(global, this.asm.int32(this.statics.errors.place(place.site.span, place.chain))));
  }

  /**
   * Gives a call of the runtime. If RUNTIME_FUNCTIONS says that the function may collect garbage, this first emits the
   * code that saves the live references on the shadow stack. So emit the call next, while what was saved is still
   * right.
   */
  runtime(name: RuntimeFunctionName, ...operands: Expression[]): Expression {
    if (RUNTIME_FUNCTIONS[name].collects) this.prepareToCollect();
    this.beforeRuntime?.();
    return this.asm.runtime(name, ...operands);
  }

  /** Saves the roots: `stores` go in the function's own slots on the shadow stack, and `pushes` go on top of those. */
  private prepareToCollect(): void {
    const { asm } = this;
    const roots = this.current?.roots;
    if (roots === undefined) throw new Error(`'${this.current?.operation.kind}' may collect, but has no roots`);
    // Otherwise control.ts has filled the slots before the instruction. With this flag, only the path that calls pays.
    if (roots.isOnSlowPath) this.fillSlots(roots);
    this.emit(asm.setGlobal("stackTop", this.slotAddress(roots.slotsInUse)));
    for (const value of roots.pushes) {
      const bits = value.holding === "number" ? asm.i64.reinterpret(this.read(value)) : this.read(value);
      this.emit(asm.runtime(value.holding === "pointer" ? "pushPointer" : "pushRoot", bits));
    }
    this.notePlace("place");
  }

  /** Tells the engine that this path is seldom taken. */
  unlikely(): void {
    this.emit(this.asm.runtime("unlikely"));
  }

  /** The number by which the error table knows this failure of the current instruction. */
  failure(fault: Fault): Expression {
    const passed = this.passedFailures.get(fault);
    if (passed) return this.get(passed);
    const place = this.current?.place;
    return this.asm.int32(place ? this.statics.errors.failure(place.site, fault, place.chain) : 0);
  }

  fail(fault: Fault, reporter: RuntimeFunctionName = "failPlain", ...details: Expression[]): void {
    this.emit(this.asm.runtime(reporter, this.failure(fault), ...details));
    this.emit(this.asm.module.unreachable());
  }
}
