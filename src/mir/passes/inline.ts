// Replaces calls with the bodies of their callees. Callees are done before their callers, so each is judged by the
// size that it has with its own calls inlined. Every instruction keeps the chain of calls that it was inlined
// through, so an error's list of calls is the same as if nothing had been.

import { getOrAdd } from "../../support/maps.js";
import type { Builder, Label } from "../builder.js";
import { componentsOf } from "../call-graph.js";
import { callFrequencies, MANY_TURNS, turnsOf } from "../counted-loops.js";
import { collects } from "../effects.js";
import type {
  Frame,
  Instruction,
  MirFunction,
  MirModule,
  Operation,
  OperationKind,
  OperationOf,
  Place,
  Region,
} from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { newValue } from "../values.js";
import { forEachInstruction, isLoop, someInstruction } from "../walk.js";
import { removeDeadFunctions, removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

/** About how much wasm an instruction makes, in tens of bytes, where that is not 1. */
const WEIGHTS: Partial<Record<OperationKind, number>> = {
  block: 0,
  break: 0,
  guard: 3,
  failIf: 2,
  findField: 3,
  runtime: 3,
  call: 2,
  callIndirect: 4,
  character: 5,
  compareStrings: 3,
  allocate: 8,
  newArray: 10,
  loadElement: 4,
  storeElement: 12,
  append: 12,
};

// Sizes are sums of those weights.
/** About the size of a call, with its roots. */
const TINY = 6;
const SMALL = 64;
/** If it gives a new record, which its caller may then never need to make. */
const SMALL_ALLOCATOR = 110;
/** If this is its only call, so that nothing is copied. */
const LARGEST = 600;
/** For one outermost loop, and again for the rest of a function. */
const GROWTH_BUDGET = 400;
/** A call that is made fewer times than this is not worth a copy. */
const FEW_CALLS = 100;

function weightOf(region: Region): number {
  let weight = 0;
  forEachInstruction(region, (instruction) => {
    const { kind } = instruction.operation;
    weight += kind === "convert" ? (collects(instruction) ? 4 : 0) : (WEIGHTS[kind] ?? 1);
  });
  return weight;
}

/** Whether it was one in the source. A call of shared code is in no list of calls either, but keeps its place. */
function isTailCall(operation: Operation): operation is OperationOf<"call"> | OperationOf<"callIndirect"> {
  return (
    (operation.kind === "callIndirect" || (operation.kind === "call" && !operation.callee.faults)) && !operation.traced
  );
}

/** Copies a callee's body to where a call of it was. */
class BodyCopier extends Simplifier {
  private readonly frames = new Map<Frame, Frame>();
  private readonly places = new Map<Place, Place>();

  constructor(
    builder: Builder,
    private readonly call: OperationOf<"call">,
    private readonly callPlace: Place,
    private readonly end: Label,
  ) {
    super(builder);
  }

  private frameFor(frame: Frame): Frame {
    return getOrAdd(this.frames, frame, () => {
      const { definition, caller } = frame;
      if (caller) return { definition, caller: { frame: this.frameFor(caller.frame), span: caller.span } };
      return this.call.traced
        ? { definition, caller: { frame: this.callPlace.frame, span: this.callPlace.site.span } }
        : { definition };
    });
  }

  protected override placeOf({ place }: Instruction): Place {
    return getOrAdd(this.places, place, () => ({ site: place.site, frame: this.frameFor(place.frame) }));
  }

  protected override visit(instruction: Instruction): void {
    const { builder, call } = this;
    const { operation } = instruction;
    if (call.tail) {
      super.visit(instruction);
    } else if (operation.kind === "return") {
      builder.break(
        this.end,
        instruction.operands.map((old) => this.valueOf(old)),
      );
    } else if (isTailCall(operation)) {
      // A tail call took the callee's place in the list of calls, so now it takes that of the call itself.
      builder.place = this.callPlace;
      const results = operation.tail ? this.resultsOfTailCall() : instruction.results;
      super.visit({
        ...instruction,
        operation: { ...operation, tail: false, traced: call.traced },
        results,
        continues: true,
      });
      if (operation.tail)
        builder.break(
          this.end,
          results.map((result) => this.valueOf(result)),
        );
    } else {
      super.visit(instruction);
    }
  }

  private resultsOfTailCall(): Instruction["results"] {
    const { result: holding, resultType } = this.call.callee;
    return holding ? [newValue(this.builder.module, resultType, holding)] : [];
  }
}

class Inliner extends Simplifier {
  constructor(
    builder: Builder,
    private readonly chosen: ReadonlySet<Instruction>,
  ) {
    super(builder);
  }

  protected override visit(instruction: Instruction): void {
    const { operation, operands, place } = instruction;
    if (operation.kind !== "call" || !this.chosen.has(instruction)) {
      super.visit(instruction);
      return;
    }
    const values = operands.map((old) => this.valueOf(old));
    const results = this.builder.block((end) => {
      const copier = new BodyCopier(this.builder, operation, place, end);
      copier.bind(operation.callee.parameters, values);
      return copier.copyAll(operation.callee.body.instructions);
    });
    this.bind(instruction.results, results);
  }
}

function largestWorthInlining({ body, result }: MirFunction, isOnlyCall: boolean, times: number): number {
  const hasLoop = (region: Region): boolean => someInstruction(region, isLoop);
  if (hasLoop(body)) {
    // A call costs little beside a loop, and the engine optimises a function sooner than its caller.
    const isNested = someInstruction(body, (inner) => isLoop(inner) && inner.regions.some(hasLoop));
    return times > MANY_TURNS && !isNested ? SMALL : 0;
  }
  if (times < FEW_CALLS) return TINY;
  if (isOnlyCall) return LARGEST;
  return result === "pointer" && someInstruction(body, ({ operation }) => operation.kind === "allocate")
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
      if (operation.kind !== "call" || operation.callee === caller || operation.callee.faults) continue;
      const { callee } = operation;
      const isOnlyCall = callCounts.get(callee) === 1;
      // Unrolling a recursion again and again would only multiply its code.
      if (cycle.includes(callee) && !(callee.isForOneCall && isOnlyCall)) continue;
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

export function inlineCalls(module: MirModule): void {
  const frequencies = callFrequencies(module);
  const callCounts = new Map<MirFunction, number>();
  for (const { body } of module.functions) {
    forEachInstruction(body, ({ operation }) => {
      if (operation.kind === "call") callCounts.set(operation.callee, (callCounts.get(operation.callee) ?? 0) + 1);
    });
  }
  const order = new Map(module.functions.map((member, index) => [member, index]));
  for (const { members } of componentsOf(module)) {
    // Among recursive functions, each was lowered after the one that first called it.
    for (const caller of members.toSorted((a, b) => (order.get(b) ?? 0) - (order.get(a) ?? 0))) {
      const chosen = chooseCalls(caller, members, frequencies.get(caller) ?? 1, callCounts);
      if (chosen.size === 0) continue;
      new Inliner(builderFor(module, caller), chosen).rewrite(caller);
      removeDeadInstructions(caller);
    }
  }
  removeDeadFunctions(module);
}
