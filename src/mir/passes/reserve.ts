// Gives a new array room for all that a counted loop is about to put in it, so that it need not grow step by step.
//
//   var row := []                                    var row := [], with room for n elements
//   for j in 1..n loop row[j] := 0 end      ─▶       for j in 1..n loop row[j] := 0 end
//
// No program can see how much room an array has. If nothing can look at the array until the loop is over, it gets its
// whole length at once too, and each turn only overwrites an element.

import { nth } from "../../support/lists.js";
import { asCounted, type CountedLoop } from "../analyses/counted-loops.js";
import type { PassInput } from "../analyses/index.js";
import { loadHeader } from "../arrays.js";
import type { Builder } from "../builder.js";
import { isIntegerArithmetic } from "../integers.js";
import type { Instruction, InstructionOf, Region, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { integerOf, literalLength } from "../values.js";
import { forEachInstruction, idsDefinedIn, isLoop, leaves, regionOf, someInstruction, targetOf } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

/** A store at the counter or an append, which a loop makes on every turn. */
interface Candidate {
  readonly step: InstructionOf<"storeElement" | "append">;
  /** As it is before the loop. */
  readonly array: Value;
  /** The key less the counter. For an append, that only holds if the keys and the counter start at 1. */
  readonly offset: bigint;
}

/** One whose array comes from a literal. */
interface Filling extends Candidate, CountedLoop {
  /** Whether the keys start at 1 in an empty array that nothing looks at meanwhile. */
  readonly isUnseen: boolean;
}

function isLiteral(array: Value): boolean {
  return literalLength(array) !== undefined;
}

function offsetFrom(counter: Value, key: Value): bigint | undefined {
  if (key.id === counter.id) return 0n;
  if (!isIntegerArithmetic(key.source)) return undefined;
  const {
    operation,
    operands: [left, right],
  } = key.source;
  const amount = left.id === counter.id ? integerOf(right) : undefined;
  if (amount === undefined) return undefined;
  return operation.operator === "add" ? amount : operation.operator === "subtract" ? -amount : undefined;
}

/** Whether the test of the counter is the only way out of the loop. */
function runsToItsEnd(loop: Instruction, { exit }: CountedLoop): boolean {
  const end = exit.regions[0]?.instructions.at(-1);
  const inside = new Set<Instruction>();
  return !someInstruction(
    regionOf(loop),
    (instruction) => leaves(instruction, inside.add(instruction)) && instruction !== end,
  );
}

/** Whether the loop does nothing with an array but fill it by this step, and hand it from turn to turn. */
function onlyFills(loop: Instruction, { step, array }: Candidate): boolean {
  const names = new Set([array, ...step.operands.slice(0, 1), ...step.results].map(({ id }) => id));
  const header = step.operation.kind === "storeElement" ? step.operands.at(-1)?.source : undefined;
  for (const { id } of header?.results ?? []) names.add(id);
  const inside = new Set<Instruction>();
  return !someInstruction(regionOf(loop), (user) => {
    if (leaves(user, inside.add(user)) || user === header || user === step || user.kind === "recheck") return false;
    const uses = user.operands.filter(({ id }) => names.has(id)).length;
    const isCarried = step.operation.kind === "append" && (user === loop || targetOf(user) === loop);
    return uses > (isCarried ? 1 : 0);
  });
}

/** `unseen` has the ids of the empty arrays that nothing has used before the loop. */
function fillingsIn(loop: Instruction, unseen: ReadonlySet<number>): Filling[] {
  const counted = asCounted(loop);
  if (counted === undefined) return [];
  const { counter, first, last } = counted;
  const body = loop.regions[0]?.instructions ?? [];
  const everyTurn = body.slice(0, body.indexOf(counted.exit));
  const candidates = everyTurn.flatMap((step): Candidate | [] => {
    if (step.kind === "storeElement") {
      const [array, key] = step.operands;
      const offset = step.operation.mayAdd ? offsetFrom(counter, key) : undefined;
      return offset === undefined ? [] : { step, array, offset };
    }
    if (step.kind !== "append" || step.operands[2].constant !== true) return [];
    const position = loop.parameters.findIndex(({ id }) => id === step.operands[0].id);
    const isHandedOn = body.at(-1)?.operands[position]?.id === step.results[0].id;
    return isHandedOn ? { step, array: nth(loop.operands, position), offset: 0n } : [];
  });
  if (!candidates.some(({ array }) => isLiteral(array)) || !runsToItsEnd(loop, counted)) return [];
  const varying = idsDefinedIn(loop);
  return candidates
    .filter(({ array }) => isLiteral(array) && !varying.has(array.id) && !varying.has(last.id))
    .map((candidate) => {
      const startsAtOne = integerOf(first) === 1n - candidate.offset;
      const isUnseen = startsAtOne && unseen.has(candidate.array.id) && onlyFills(loop, candidate);
      return { ...candidate, ...counted, isUnseen };
    });
}

function findFillings(region: Region, unseen: Set<number>, found: Map<Instruction, Filling[]>): void {
  for (const instruction of region.instructions) {
    const { operands, results, regions } = instruction;
    if (isLoop(instruction)) {
      const fillings = fillingsIn(instruction, unseen);
      if (fillings.length > 0) found.set(instruction, fillings);
      forEachInstruction(regionOf(instruction), (user) => {
        for (const { id } of user.operands) unseen.delete(id);
      });
    }
    for (const { id } of operands) unseen.delete(id);
    // An array from before a loop may have been seen on an earlier turn.
    for (const inner of regions) findFillings(inner, isLoop(instruction) ? new Set() : unseen, found);
    for (const result of results) if (literalLength(result) === 0) unseen.add(result.id);
  }
}

class Reserver extends Simplifier {
  private readonly overwrites = new Map<Instruction, Filling>();

  constructor(
    input: PassInput,
    builder: Builder,
    private readonly fillings: ReadonlyMap<Instruction, readonly Filling[]>,
  ) {
    super(input, builder);
  }

  private reserve(filling: Filling): void {
    const { step, array, first, last, isUnseen } = filling;
    const name = isUnseen ? "arrayLengthen" : "arrayReserve";
    this.perform({ kind: "runtime", name, access: step.operation.access }, this.valuesOf([array, first, last]));
    if (isUnseen) this.overwrites.set(step, filling);
  }

  private overwrite({ step, array: old, counter }: Filling): void {
    const { builder } = this;
    const { access } = step.operation;
    const array = this.valueOf(old);
    const [, second, third] = this.operandsOf(step);
    const [key, value] = step.kind === "append" ? [this.valueOf(counter), second] : [second, third];
    const { writable, store } = loadHeader(builder, array, access);
    this.perform({ kind: "storeElement", access, mayAdd: false }, [array, key, value, writable, store]);
    if (step.kind === "append") this.bind(step.results, [array]);
  }

  protected override visit(instruction: Instruction): void {
    for (const filling of this.fillings.get(instruction) ?? []) this.reserve(filling);
    const filling = this.overwrites.get(instruction);
    if (filling) this.overwrite(filling);
    else super.visit(instruction);
  }
}

export function reserveRoom(input: PassInput): void {
  const { module } = input;
  for (const target of module.functions) {
    const fillings = new Map<Instruction, Filling[]>();
    findFillings(target.body, new Set(), fillings);
    if (fillings.size === 0) continue;
    new Reserver(input, builderFor(module, target), fillings).rewrite(target);
    removeDeadInstructions(input, target);
  }
}
