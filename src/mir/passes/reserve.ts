// Gives a new array room for all that a counted loop is about to put in it, so that it need not grow step by step.
//
//   var row := []                                    var row := [], with room for n elements
//   for j in 1..n loop row[j] := f(j) end    ─▶      for j in 1..n loop row[j] := f(j) end
//
// No program can see how much room an array has. If nothing can look ahead in the array until the loop is over, it gets its
// whole length at once too, and each turn only overwrites an element, forwards or backwards. If every turn would write
// the same element and do nothing else, the runtime does that and the loop goes. loops/fillings.ts finds the loops.

import { INT32, includes } from "../../analysis/types/ranges.js";
import type { PassInput } from "../analyses/index.js";
import { affineOf } from "../analyses/orderings.js";
import { loadHeader } from "../arrays.js";
import type { Builder } from "../builder.js";
import { hasEffect, purityOf } from "../effects.js";
import type { Instruction, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { asDeclared, beforeBoxing, constant, integerOf } from "../values.js";
import { bodyOf, exitsOf, idsDefinedIn, isLoop, type Loop } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { type Filling, findFillings } from "./loops/fillings.js";
import { Simplifier } from "./simplify.js";

/** A loop that may fail long before its last turn gets no more room than this in advance. */
const MOST_RESERVED = 1n << 23n;
/** Scattered keys may never use their room, so they get less. */
const MOST_FOR_SCATTERED = 1n << 16n;

function elementOf({ addition }: Filling): Value {
  return beforeBoxing(addition.kind === "append" ? addition.operands[1] : addition.operands[2]);
}

/** Whether a loop does nothing that a program could notice but fill these arrays. Only a full heap can then stop it. */
function doesNothingElse(loop: Loop, fillings: readonly Filling[]): boolean {
  const isOwn = (instruction: Instruction): boolean =>
    fillings.some(({ addition, counter, keyOffset }) => {
      if (instruction.kind !== "checkedInteger")
        return keyOffset !== undefined && (instruction === addition || instruction === counter.test);
      // The heap is full long before the counter can overflow.
      const { base, offset } = affineOf(instruction.results[0]);
      return base.id === counter.variable.id && includes(INT32, offset);
    });
  const isHarmless = (instruction: Instruction): boolean =>
    isOwn(instruction)
      ? instruction.regions.every(({ instructions }) => instructions.length === 1)
      : !hasEffect(instruction) && (purityOf(instruction) !== "asserts" || instruction.kind === "recheck");
  return bodyOf(loop).instructions.slice(0, -1).every(isHarmless);
}

class Reserver extends Simplifier {
  /** The additions that are now overwrites, each with its array's store if that is sure to have all the keys. */
  private readonly overwrites = new Map<Instruction, { filling: Filling; store: Value | undefined }>();

  constructor(
    input: PassInput,
    builder: Builder,
    private readonly fillings: ReadonlyMap<Instruction, readonly Filling[]>,
  ) {
    super(input, builder);
  }

  private beforeLoop(old: Value): Value {
    return this.builder.unbox(this.valueOf(asDeclared(old)));
  }

  /** The ends of a count that has one number for each new key. The offsets go to the lower end, which is a constant. */
  private countOf({ span: [least, greatest] }: Filling): [first: bigint, last: Value] {
    return [(integerOf(least.base) ?? 0n) + least.offset - greatest.offset, this.beforeLoop(greatest.base)];
  }

  /** Whether the loop sets just the keys of `countOf`. One that tests at its end has a turn even if that count is empty. */
  private isExact(filling: Filling): boolean {
    const [first, last] = this.countOf(filling);
    const mayBeEmpty = filling.isAfterTest && !filling.counter.isEquality;
    return filling.keyOffset !== undefined && (mayBeEmpty || last.type.range.min >= first);
  }

  private fill(filling: Filling, last: Value, element: Value): void {
    const { builder } = this;
    const { addition, array } = filling;
    const { place } = builder;
    builder.place = addition.place;
    this.perform({ kind: "runtime", name: "arrayFill", access: addition.operation.access }, [
      this.beforeLoop(array),
      constant(this.countOf(filling)[0]),
      last,
      builder.convert(element, "boxed"),
    ]);
    builder.place = place;
  }

  private reserve({ addition, array, counter: { step }, span: [least, greatest], isScattered }: Filling): void {
    const { max } = addition.operands[1].type.range;
    const most = !isScattered ? MOST_RESERVED : max >= 1n && max < MOST_FOR_SCATTERED ? max : MOST_FOR_SCATTERED;
    this.perform({ kind: "runtime", name: "arrayReserve", access: addition.operation.access }, [
      ...[array, least.base, greatest.base].map((old) => this.beforeLoop(old)),
      constant(step < 0n ? -step : step),
      constant(most),
    ]);
  }

  private lengthen(filling: Filling, cannotFail: boolean): void {
    const { builder } = this;
    const { addition, array } = filling;
    const [first, last] = this.countOf(filling);
    const limit = constant(first + MOST_RESERVED);
    const isWhole = cannotFail || last.type.range.max <= first + MOST_RESERVED;
    const capped = (): Value =>
      builder.select(
        builder.compare(last, "less", limit),
        () => last,
        () => limit,
      );
    this.fill(filling, isWhole ? last : capped(), constant(0));
    const hasAllKeys = isWhole && this.isExact(filling);
    const store = hasAllKeys ? loadHeader(builder, this.beforeLoop(array), addition.operation.access).store : undefined;
    this.overwrites.set(addition, { filling, store });
  }

  /** Has the runtime do all of a loop's work, if it can, and tells whether it did. */
  private tryReplace(loop: Loop, fillings: readonly Filling[]): boolean {
    const [exit] = exitsOf(loop);
    const varying = idsDefinedIn(loop);
    if (exit === undefined || fillings.some((filling) => !this.isExact(filling) || varying.has(elementOf(filling).id)))
      return false;
    const aliases = ({ addition }: Filling): Value[] => [addition.operands[0], ...addition.results];
    for (const { id } of fillings.flatMap(aliases)) varying.delete(id);
    if (exit.operands.some(({ id }) => varying.has(id))) return false;
    for (const filling of fillings) {
      this.fill(filling, this.countOf(filling)[1], this.valueOf(asDeclared(elementOf(filling))));
      for (const alias of aliases(filling)) this.bind([alias], [this.beforeLoop(filling.array)]);
    }
    super.visit(exit);
    return true;
  }

  private overwrite({ addition, array: old, counter, keyOffset = 0n }: Filling, wholeStore: Value | undefined): void {
    const { access } = addition.operation;
    const array = this.valueOf(old);
    const [, second, third] = this.operandsOf(addition);
    const isAppend = addition.kind === "append";
    const key = isAppend ? this.integer("add", this.valueOf(counter.variable), constant(keyOffset), false) : second;
    const element = isAppend ? second : third;
    if (wholeStore) {
      this.perform({ kind: "storeUnchecked", access }, [array, key, element, wholeStore]);
    } else {
      const { writable, store } = loadHeader(this.builder, array, access);
      this.perform({ kind: "storeElement", access, mayAdd: false }, [array, key, element, writable, store]);
    }
    if (isAppend) this.bind(addition.results, [array]);
  }

  protected override visit(instruction: Instruction): void {
    const fillings = this.fillings.get(instruction);
    if (fillings && isLoop(instruction)) {
      const cannotFail = doesNothingElse(instruction, fillings);
      if (cannotFail && this.tryReplace(instruction, fillings)) return;
      for (const filling of fillings) {
        if (filling.keyOffset === undefined) this.reserve(filling);
        else this.lengthen(filling, cannotFail);
      }
    }
    const overwrite = this.overwrites.get(instruction);
    if (overwrite) this.overwrite(overwrite.filling, overwrite.store);
    else super.visit(instruction);
  }
}

export function reserveRoom(input: PassInput): void {
  const { module } = input;
  for (const target of module.functions) {
    const fillings = findFillings(target);
    if (fillings.size === 0) continue;
    new Reserver(input, builderFor(module, target), fillings).rewrite(target);
    removeDeadInstructions(input, target);
  }
}
