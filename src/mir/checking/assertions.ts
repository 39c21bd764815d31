// The checking mode: a last rewrite, for tests, after which the code asserts all that the optimiser assumed.
// It comes after the optional passes, so that they make the same choices as they do for ordinary code.
//
//   types and ranges    Each load is done on the box, which is tested before it is unboxed. Each parameter, each
//                       result of a call, and each operand is tested for the type that it has at its use.
//   bounds              Each unchecked access is tested against a fresh copy of the array's header.
//   removed loads       A pass that reuses or hoists a load leaves a `recheck`, which loads again and compares.
//   headers             A call of the runtime must leave its arrays' headers alone, unless ../runtime-functions.ts
//                       declares that it writes them.
//   sole ownership      An `append` does `a := a + [x]` in place, if nothing else can see the array. Here it makes a
//                       new array instead, and marks the old one as "given away". Any later use of the old one is an
//                       error, as it would have seen the change.
//   unreachable code    Reaching it reports that an assumption was false, where ordinary code has a bare wasm trap.
//
// Each use of a value has its own `type`, which earlier tests may have narrowed from the `declared` type of its
// definition. An "old" value is one of the code that is being copied. Each assertion names the pass to blame, and
// "lower" there is the name of lowering.

import { BOOL_TYPE, isNever, join, NONE_TYPE, type Type } from "../../analysis/types/lattice.js";
import { ARRAY } from "../../ir/kinds.js";
import { nth, zip } from "../../support/lists.js";
import { HEADER_RESULTS, type Header, headerFrom, LENGTHS, loadHeader } from "../arrays.js";
import type { Builder } from "../builder.js";
import { callRuntime } from "../calling.js";
import { IMMUTABLE } from "../memory.js";
import type { Instruction, InstructionOf, MirFunction, MirModule, ResultsOf, Value } from "../nodes.js";
import { builderFor, Rewriter } from "../rewriter.js";
import { RUNTIME_FUNCTIONS } from "../runtime-functions.js";
import { asDeclared, constant, declare, isConstant, TRUE } from "../values.js";
import { isCall, isJump, type Loop, someInstruction } from "../walk.js";
import { Asserter } from "./asserter.js";
import type { FactOrigins } from "./origins.js";

/**
 * The operands whose types an instruction relies on. A jump only passes its operands on, and an instruction that fails
 * only quotes its details in the message.
 */
function reliedOn(instruction: Instruction): readonly Value[] {
  const { kind, operands } = instruction;
  if (isJump(instruction) || ["loop", "return", "fail", "box", "recheck"].includes(kind)) return [];
  return kind === "guard" || kind === "failIf" ? operands.slice(0, 1) : operands;
}

/**
 * Whether a function has the undefined value, NO_VALUE, as an operand. The parameters and results that it is passed to
 * may then hold something that is not of their declared type, and must not be tested.
 */
function passesNoValue({ body }: MirFunction): boolean {
  return someInstruction(body, ({ operands }) => operands.some(({ type }) => isNever(type)));
}

class FactChecker extends Rewriter {
  private readonly asserter: Asserter;
  /** The types that values have been tested for, in each region that is being copied. */
  private readonly tested: Map<number, Type>[] = [];

  constructor(
    builder: Builder,
    private readonly origins: FactOrigins,
    private readonly hasAppends: boolean,
    private readonly hasNoValues: boolean,
  ) {
    super(builder);
    this.asserter = new Asserter(builder);
  }

  override rewrite(target: MirFunction): void {
    target.body = this.builder.body(() => {
      if (!this.hasNoValues)
        for (const value of target.parameters) this.asserter.hasType(value, value.declared, "lower");
      this.copyAll(target.body.instructions);
    });
  }

  override copyAll(instructions: readonly Instruction[]): undefined {
    this.tested.push(new Map());
    super.copyAll(instructions);
    this.tested.pop();
  }

  /**
   * The new value for an old one, with just its declared type. The narrower type of a use is what must be tested, and
   * if it allows only one value, it would turn the value into that constant.
   */
  private untrusted(old: Value): Value {
    return this.copyOf(asDeclared(old));
  }

  private checkType(instruction: Instruction, old: Value): void {
    if (isConstant(old) || this.tested.some((types) => types.get(old.id) === old.type)) return;
    this.tested.at(-1)?.set(old.id, old.type);
    this.asserter.hasType(this.untrusted(old), old.type, this.origins.of(instruction, old.type));
  }

  private checkNotGivenAway(old: Value): void {
    if (!this.hasAppends || isConstant(old) || !(old.type.kinds & ARRAY)) return;
    const claim = { fact: "nothing else could see an array that `+` grew in place", pass: "lower" };
    this.asserter.whenKind(this.untrusted(old), ARRAY, (array) =>
      this.asserter.assertNot(this.builder.value({ kind: "isGivenAway" }, [array], BOOL_TYPE), claim),
    );
  }

  protected override enterLoop(loop: Loop): void {
    if (!this.hasNoValues) for (const parameter of loop.parameters) this.checkType(loop, parameter);
  }

  private freshHeader(array: Value): Header {
    return loadHeader(this.builder, array, IMMUTABLE);
  }

  private checkBounds(access: InstructionOf<"loadUnchecked" | "storeUnchecked">): void {
    const { asserter, builder } = this;
    const operands = this.operandsOf(access);
    const [array, key] = operands;
    const header = this.freshHeader(array);
    const pass = this.origins.of(access);
    const bound = builder.value(
      { kind: "widen" },
      [access.kind === "loadUnchecked" ? header.length : header.writable],
      LENGTHS,
    );
    const inBounds = { fact: "a key is within an array's bounds", pass };
    asserter.assertThat(key, "greaterOrEqual", constant(1n), inBounds);
    asserter.assertThat(key, "lessOrEqual", bound, inBounds);
    asserter.assertThat(header.count, "equal", header.length, { fact: "an array has no holes", pass });
    asserter.assertThat(nth(operands, -1), "equal", header.store, { fact: "an array still has the same store", pass });
  }

  /** Loads the box and tests it before unboxing, as unboxing in the load itself would hide a wrong tag. */
  private loadBox(load: InstructionOf<"loadField" | "loadElement" | "loadUnchecked">): void {
    const { builder } = this;
    const [result] = load.results;
    const box = nth(
      builder.addAny(load.operation, this.operandsOf(load), [declare(this.asserter.anything, "boxed")]),
      0,
    );
    this.asserter.hasType(box, result.declared, this.origins.of(load, result.declared));
    this.bind(load.results, [builder.unbox(builder.narrow(box, result.declared))]);
  }

  private loadAgain(recheck: InstructionOf<"recheck">): void {
    const { load, loaded, pass } = recheck.operation;
    const values = this.operandsOf(recheck);
    const reused = values.slice(0, loaded.length);
    const again = this.builder.addAny(load, values.slice(loaded.length), loaded);
    if (load.kind === "arrayHeader") {
      const headerOf = (words: readonly Value[]): Header =>
        headerFrom(HEADER_RESULTS.map((_, index) => nth(words, index)) as readonly Value[] as ResultsOf<"arrayHeader">);
      this.asserter.isCurrent(headerOf(reused), headerOf(again), { fact: "an array's header has not changed", pass });
    } else {
      for (const [expected, found] of zip(reused, again))
        this.asserter.isSame(expected, found, {
          fact: `'${load.kind}' would give the value that it gave before`,
          pass,
        });
    }
  }

  private callWatchingHeaders(call: InstructionOf<"runtime">): void {
    const { name } = call.operation;
    const { writes } = RUNTIME_FUNCTIONS[name];
    const mayChange = typeof writes === "string" || writes?.includes("header");
    const arrays = mayChange ? [] : this.valuesOf(call.operands).filter(({ type }) => type.kinds === ARRAY);
    const watched = arrays.map((array) => this.builder.unbox(array));
    const before = watched.map((array) => this.freshHeader(array));
    this.copy(call);
    const claim = { fact: `'${name}' does not change an array's header`, pass: this.origins.of(call) };
    for (const [array, header] of zip(watched, before)) this.asserter.isCurrent(header, this.freshHeader(array), claim);
  }

  private appendAndGiveAway(append: InstructionOf<"append">): void {
    const { builder } = this;
    const [array, value, isOwned] = this.operandsOf(append);
    const joined = callRuntime(builder, "arrayAppend", [array, value], join(append.results[0].declared, NONE_TYPE));
    this.bind(append.results, [builder.guard(joined, ARRAY, { fault: "hugeKey" }, [])]);
    builder.if(isOwned, () => void builder.perform({ kind: "giveAway" }, [array]));
  }

  protected override visit(instruction: Instruction): void {
    // A call of outlined code only passes its operands on, as the jump that it replaced did.
    const mayPassNoValue = this.hasNoValues && instruction.kind === "call" && instruction.operation.callee.isOutlined;
    for (const operand of mayPassNoValue ? [] : reliedOn(instruction)) {
      this.checkType(instruction, operand);
      this.checkNotGivenAway(operand);
    }
    if (instruction.kind === "loadUnchecked" || instruction.kind === "storeUnchecked") this.checkBounds(instruction);
    switch (instruction.kind) {
      case "loadField":
      case "loadElement":
      case "loadUnchecked":
        this.loadBox(instruction);
        break;
      case "recheck":
        this.loadAgain(instruction);
        break;
      case "runtime":
        this.callWatchingHeaders(instruction);
        break;
      case "append":
        this.appendAndGiveAway(instruction);
        break;
      case "unreachable":
        this.asserter.assertNot(TRUE, { fact: "control never gets here", pass: this.origins.of(instruction) });
        break;
      default:
        this.copy(instruction);
    }
    const isFromElsewhere = isCall(instruction) || instruction.kind === "runtime" || instruction.kind === "loadGlobal";
    if (isFromElsewhere && !this.hasNoValues && this.builder.isReachable)
      for (const result of instruction.results) this.checkType(instruction, result);
  }
}

export function assertFacts(module: MirModule, origins: FactOrigins): void {
  const { functions } = module;
  const hasAppends = functions.some(({ body }) => someInstruction(body, ({ kind }) => kind === "append"));
  // NO_VALUE only passes between a function and the parts that were outlined from it, which share its definition.
  const withNoValues = new Set(functions.filter(passesNoValue).map(({ definition }) => definition));
  for (const target of functions) {
    // Only an outlined function has several results, and some of them may be NO_VALUE.
    const callsOutlinedCode = someInstruction(target.body, (call) => call.kind === "call" && call.results.length > 1);
    const hasNoValues = callsOutlinedCode || withNoValues.has(target.definition);
    new FactChecker(builderFor(module, target), origins, hasAppends, hasNoValues).rewrite(target);
  }
}
