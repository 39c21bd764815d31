// Replaces calls with the bodies of their callees. Callees are done before their callers, so each is judged by the size
// that it has with its own calls inlined. Every instruction keeps the chain of calls that it was inlined through, so an
// error's stack trace is the same as without inlining.
//
// A call with `traced` set shows in stack traces. A callee with `faults` is a "shared operator": the code of an
// operator such as `+`, made into a function that many places call to save space.

import { getOrAdd } from "../../support/maps.js";
import { componentsOf } from "../analyses/call-graph.js";
import { callFrequencies, MANY_TURNS } from "../analyses/frequencies.js";
import type { PassInput } from "../analyses/index.js";
import { turnsOf } from "../analyses/induction.js";
import type { Builder, Label } from "../builder.js";
import { collects } from "../effects.js";
import type { CallChain, Instruction, InstructionOf, MirFunction, OperationOf, Place, Region } from "../nodes.js";
import { rowOf } from "../operations.js";
import { builderFor } from "../rewriter.js";
import { newValue } from "../values.js";
import { forEachInstruction, isCall, isLoop, someInstruction } from "../walk.js";
import { removeDeadFunctions, removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

// Sizes are sums of the weights in ../operations.ts. The first four are the largest callees that are inlined.
/** At any call. It is about the size of the call itself, with the code that saves references for the collector. */
const TINY = 6;
/** At a call that runs often. */
const SMALL = 64;
/** If the callee returns a new tuple or closure, which scalar replacement may then remove from the caller. */
const SMALL_ALLOCATOR = 110;
/** If this is its only call, so that nothing is copied. */
const LARGEST = 600;
/** How much one outermost loop may grow by inlining. The rest of a function may grow as much again. */
const GROWTH_BUDGET = 400;
/** A call that is made fewer times than this is not worth a copy. */
const FEW_CALLS = 100;
/** The weight of boxing an integer that may need over 50 bits, which takes a test and a slow path that allocates. */
const WIDE_BOX = 4;

function weightOf(region: Region): number {
  let weight = 0;
  forEachInstruction(region, (instruction) => {
    weight += instruction.kind === "box" && collects(instruction) ? WIDE_BOX : (rowOf(instruction.kind).weight ?? 1);
  });
  return weight;
}

/**
 * Whether a call's callee replaces its caller in a stack trace. That holds for a tail call in the source, and for a
 * call of outlined code. Neither is `traced`. Nor is a call of a shared operator, but that replaces nothing: its errors
 * are reported at the call itself, in the caller.
 */
function replacesCaller(instruction: Instruction): instruction is InstructionOf<"call" | "callIndirect"> {
  if (!isCall(instruction) || instruction.operation.traced) return false;
  return instruction.kind === "callIndirect" || !instruction.operation.callee.faults;
}

/** Copies a callee's body to where a call of it was. */
class BodyCopier extends Simplifier {
  private readonly chains = new Map<CallChain, CallChain>();
  private readonly places = new Map<Place, Place>();

  constructor(
    input: PassInput,
    builder: Builder,
    private readonly call: OperationOf<"call">,
    private readonly callPlace: Place,
    private readonly end: Label,
  ) {
    super(input, builder);
  }

  /** A chain of the callee's, with this call added at its outer end. */
  private extended(chain: CallChain): CallChain {
    return getOrAdd(this.chains, chain, () => {
      const { definition, caller } = chain;
      if (caller) return { definition, caller: { chain: this.extended(caller.chain), span: caller.span } };
      return this.call.traced
        ? { definition, caller: { chain: this.callPlace.chain, span: this.callPlace.site.span } }
        : { definition };
    });
  }

  protected override placeOf({ place }: Instruction): Place {
    return getOrAdd(this.places, place, () => ({ site: place.site, chain: this.extended(place.chain) }));
  }

  /**
   * Copies a call that replaces its caller in stack traces. If `f` calls `g`, and `g` tail-calls `h`, a trace shows `h`
   * as called by `f`. So when `g` is inlined, its call of `h` takes the source position of the call of `g`.
   */
  private copyInPlaceOfCall(inner: InstructionOf<"call" | "callIndirect">): void {
    const { builder, call } = this;
    const { tail } = inner.operation;
    builder.place = this.callPlace;
    const results = tail ? call.callee.results.map((result) => newValue(builder.module, result)) : inner.results;
    const operation = { ...inner.operation, tail: false, traced: call.traced };
    // It is an ordinary call now, so control `continues` to the next instruction.
    super.visit({ ...inner, operation, results, continues: true } as Instruction);
    if (tail) builder.break(this.end, this.valuesOf(results));
  }

  protected override visit(instruction: Instruction): void {
    if (this.call.tail) super.visit(instruction);
    else if (instruction.kind === "return") this.builder.break(this.end, this.valuesOf(instruction.operands));
    else if (replacesCaller(instruction)) this.copyInPlaceOfCall(instruction);
    else super.visit(instruction);
  }
}

class Inliner extends Simplifier {
  constructor(
    input: PassInput,
    builder: Builder,
    private readonly chosen: ReadonlySet<Instruction>,
  ) {
    super(input, builder);
  }

  protected override visit(instruction: Instruction): void {
    const { operation, operands, place } = instruction;
    if (operation.kind !== "call" || !this.chosen.has(instruction)) {
      super.visit(instruction);
      return;
    }
    const values = this.valuesOf(operands);
    const results = this.builder.block((end) => {
      const copier = new BodyCopier(this.input, this.builder, operation, place, end);
      copier.bind(operation.callee.parameters, values);
      return copier.copyAll(operation.callee.body.instructions);
    });
    this.bind(instruction.results, results);
  }
}

function largestWorthInlining({ body, results }: MirFunction, isOnlyCall: boolean, times: number): number {
  const hasLoop = (region: Region): boolean => someInstruction(region, isLoop);
  if (hasLoop(body)) {
    // A call costs little beside a loop. And engines switch to a function's optimised code only when it is next called,
    // which happens sooner to the callee than to its caller. So only a small, single loop that is started very often is
    // inlined.
    const isNested = someInstruction(body, (inner) => isLoop(inner) && inner.regions.some(hasLoop));
    return times > MANY_TURNS && !isNested ? SMALL : 0;
  }
  if (times < FEW_CALLS) return TINY;
  if (isOnlyCall) return LARGEST;
  return results[0]?.holding === "pointer" && someInstruction(body, ({ operation }) => operation.kind === "allocate")
    ? SMALL_ALLOCATOR
    : SMALL;
}

/** `cycle` has the functions that are mutually recursive with the caller, and `calls` is how often it runs. */
function chooseCalls(
  caller: MirFunction,
  cycle: readonly MirFunction[],
  calls: number,
  callCounts: ReadonlyMap<MirFunction, number>,
): Set<Instruction> {
  const chosen = new Set<Instruction>();
  const search = (region: Region, times: number, budget: { left: number }): void => {
    for (const instruction of region.instructions) {
      const { operation } = instruction;
      const turns = isLoop(instruction) ? (turnsOf(instruction) ?? MANY_TURNS) : 1;
      const inner = isLoop(instruction) && budget === outside ? { left: GROWTH_BUDGET } : budget;
      for (const nested of instruction.regions) search(nested, times * turns, inner);
      // A shared operator exists to keep its callers small.
      if (operation.kind !== "call" || operation.callee === caller || operation.callee.faults) continue;
      const { callee } = operation;
      const isOnlyCall = callCounts.get(callee) === 1;
      // Unrolling a recursion again and again would only multiply its code. The exception is a callee that inference
      // specialised for this call site, and that has no other call.
      if (cycle.includes(callee) && !(callee.isForOneCallSite && isOnlyCall)) continue;
      const size = weightOf(callee.body);
      const growth = isOnlyCall || size <= TINY ? 0 : size;
      if (size > largestWorthInlining(callee, isOnlyCall, times) || growth > budget.left) continue;
      budget.left -= growth;
      chosen.add(instruction);
    }
  };
  const outside = { left: GROWTH_BUDGET };
  search(caller.body, calls, outside);
  return chosen;
}

export function inlineCalls(input: PassInput): void {
  const { module } = input;
  const frequencies = callFrequencies(module);
  const callCounts = new Map<MirFunction, number>();
  for (const { body } of module.functions) {
    forEachInstruction(body, ({ operation }) => {
      if (operation.kind === "call") callCounts.set(operation.callee, (callCounts.get(operation.callee) ?? 0) + 1);
    });
  }
  const order = new Map(module.functions.map((member, index) => [member, index]));
  for (const { members } of componentsOf(module)) {
    // A cycle has no order with all callees first. The reverse of the order of lowering comes close, as each function
    // was lowered after the one that first called it.
    for (const caller of members.toSorted((a, b) => (order.get(b) ?? 0) - (order.get(a) ?? 0))) {
      const chosen = chooseCalls(caller, members, frequencies.get(caller) ?? 1, callCounts);
      if (chosen.size === 0) continue;
      new Inliner(input, builderFor(module, caller), chosen).rewrite(caller);
      removeDeadInstructions(input, caller);
    }
  }
  removeDeadFunctions(module);
}
