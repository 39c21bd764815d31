// Gives a new array room for all that a loop with a known number of turns is about to put in it, so that it need not
// grow step by step.
//
//   var row := []                                    var row := [], with room for n elements
//   for j in 1..n loop row[j] := f(j) end    ─▶      for j in 1..n loop row[j] := f(j) end
//
// No program can see how much room an array has. If the loop never looks at the array's length, or at elements that it
// has yet to set, the array is also "presized": it gets its final length at once, and each turn only overwrites an
// element, forwards or backwards. If every turn would write the same element and do nothing else, the runtime does that
// and the loop goes.
//
// loops/fillings.ts finds the loops. It calls each store or append of theirs a "filling", and gives that a `keyOffset`
// just if its array can be presized.

import { INT32, includes } from "../../analysis/types/ranges.js";
import type { PassInput } from "../analyses/index.js";
import { affineOf } from "../analyses/orderings.js";
import { loadHeader } from "../arrays.js";
import type { Builder } from "../builder.js";
import { hasEffect, purityOf } from "../effects.js";
import { mayOverflow } from "../integers.js";
import type { Instruction, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { asDeclared, beforeBoxing, constant, integerOf } from "../values.js";
import { bodyOf, exitsOf, idsDefinedIn, isLoop, type Loop } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { type Filling, findFillings } from "./loops/fillings.js";
import { Simplifier } from "./simplify.js";

/** A loop that may fail long before its last turn gets no more room than this in advance. */
const MOST_RESERVED = 1n << 23n;
/** The limit where the keys do not go up or down by one, as in `a[i * i]`. Unused room is given back after the loop. */
const MOST_FOR_SCATTERED = 1n << 16n;

function elementOf({ insertion }: Filling): Value {
  return beforeBoxing(insertion.kind === "append" ? insertion.operands[1] : insertion.operands[2]);
}

/** Whether a loop does nothing that a program could notice but fill these arrays. Only a full heap can then stop it. */
function doesNothingElse(loop: Loop, fillings: readonly Filling[]): boolean {
  const isOwn = (instruction: Instruction): boolean =>
    fillings.some(({ insertion, counter, keyOffset }) => {
      if (instruction.kind !== "checkedInteger")
        return keyOffset !== undefined && (instruction === insertion || instruction === counter.test);
      // Unless the counter starts at the edge of the integers, the heap is full long before it can overflow.
      const { base, offset } = affineOf(instruction.results[0]);
      return (
        base.id === counter.variable.id &&
        includes(INT32, offset) &&
        !mayOverflow("add", counter.first, constant(offset))
      );
    });
  const isHarmless = (instruction: Instruction): boolean =>
    isOwn(instruction)
      ? instruction.regions.every(({ instructions }) => instructions.length === 1)
      : !hasEffect(instruction) && (purityOf(instruction) !== "asserts" || instruction.kind === "recheck");
  const { instructions } = bodyOf(loop);
  return instructions.at(-1)?.kind === "continue" && instructions.slice(0, -1).every(isHarmless);
}

class Reserver extends Simplifier {
  /**
   * The stores and appends that are now overwrites, each with its array's buffer if that is sure to have all the keys.
   */
  private readonly overwrites = new Map<Instruction, { filling: Filling; store: Value | undefined }>();
  /** By the exit of their loop, the arrays whose keys may be far apart, which may have used little of their room. */
  private readonly trims = new Map<Instruction, readonly Filling[]>();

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

  /**
   * A range with one number for each new key, from which `arrayFill` takes how many elements to add. It is the
   * counter's range, shifted so that its upper end needs no arithmetic: 1 to `n - 1` becomes 2 to `n`.
   */
  private fillRangeOf({ span: [least, greatest] }: Filling): [first: bigint, last: Value] {
    return [(integerOf(least.base) ?? 0n) + least.offset - greatest.offset, this.beforeLoop(greatest.base)];
  }

  /**
   * Whether the loop adds exactly as many elements as `fillRangeOf` has numbers. That can only fail for an empty range:
   * a loop that tests at its end still has one turn, and one that tests by `/=` runs past its limit.
   */
  private isExact(filling: Filling): boolean {
    const [first, last] = this.fillRangeOf(filling);
    const skipsEmptyRange = filling.isAfterTest && !filling.counter.isEquality;
    return filling.keyOffset !== undefined && (skipsEmptyRange || last.type.range.min >= first);
  }

  private fill(filling: Filling, last: Value, element: Value): void {
    const { builder } = this;
    const { insertion, array } = filling;
    const { place } = builder;
    builder.place = insertion.place;
    this.perform({ kind: "runtime", name: "arrayFill", access: insertion.operation.access }, [
      this.beforeLoop(array),
      constant(this.fillRangeOf(filling)[0]),
      last,
      builder.convert(element, "boxed"),
    ]);
    builder.place = place;
  }

  private reserve({ insertion, array, counter: { step }, span: [least, greatest], isScattered }: Filling): void {
    const { max } = insertion.operands[1].type.range;
    const most = !isScattered ? MOST_RESERVED : max >= 1n && max < MOST_FOR_SCATTERED ? max : MOST_FOR_SCATTERED;
    this.perform({ kind: "runtime", name: "arrayReserve", access: insertion.operation.access }, [
      ...[array, least.base, greatest.base].map((old) => this.beforeLoop(old)),
      constant(step < 0n ? -step : step),
      constant(most),
    ]);
  }

  private presize(filling: Filling, cannotFail: boolean): void {
    const { builder } = this;
    const { insertion, array } = filling;
    const [first, last] = this.fillRangeOf(filling);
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
    const store = hasAllKeys
      ? loadHeader(builder, this.beforeLoop(array), insertion.operation.access).store
      : undefined;
    this.overwrites.set(insertion, { filling, store });
  }

  /** Has the runtime do all of a loop's work, if it can, and tells whether it did. */
  private tryReplace(loop: Loop, fillings: readonly Filling[]): boolean {
    const [exit] = exitsOf(loop);
    const varying = idsDefinedIn(loop);
    if (exit === undefined || fillings.some((filling) => !this.isExact(filling) || varying.has(elementOf(filling).id)))
      return false;
    const aliases = ({ insertion }: Filling): Value[] => [insertion.operands[0], ...insertion.results];
    for (const { id } of fillings.flatMap(aliases)) varying.delete(id);
    if (exit.operands.some(({ id }) => varying.has(id))) return false;
    for (const filling of fillings) {
      this.fill(filling, this.fillRangeOf(filling)[1], this.valueOf(asDeclared(elementOf(filling))));
      for (const alias of aliases(filling)) this.bind([alias], [this.beforeLoop(filling.array)]);
    }
    super.visit(exit);
    return true;
  }

  private overwrite({ insertion, array: old, counter, keyOffset = 0n }: Filling, wholeStore: Value | undefined): void {
    const { access } = insertion.operation;
    const array = this.valueOf(old);
    const [, second, third] = this.operandsOf(insertion);
    const isAppend = insertion.kind === "append";
    const key = isAppend ? this.integer("add", this.valueOf(counter.variable), constant(keyOffset), false) : second;
    const element = isAppend ? second : third;
    if (wholeStore) {
      this.perform({ kind: "storeUnchecked", access }, [array, key, element, wholeStore]);
    } else {
      const { writable, store } = loadHeader(this.builder, array, access);
      this.perform({ kind: "storeElement", access, mayAdd: false }, [array, key, element, writable, store]);
    }
    if (isAppend) this.bind(insertion.results, [array]);
  }

  protected override visit(instruction: Instruction): void {
    const fillings = this.fillings.get(instruction);
    if (fillings && isLoop(instruction)) {
      const cannotFail = doesNothingElse(instruction, fillings);
      if (cannotFail && this.tryReplace(instruction, fillings)) return;
      for (const filling of fillings) {
        if (filling.keyOffset === undefined) this.reserve(filling);
        else this.presize(filling, cannotFail);
      }
      const scattered = fillings.filter(({ isScattered, keyOffset }) => isScattered && keyOffset === undefined);
      for (const exit of exitsOf(instruction)) this.trims.set(exit, scattered);
    }
    for (const { insertion, array } of this.trims.get(instruction) ?? [])
      this.perform({ kind: "runtime", name: "arrayTrim", access: insertion.operation.access }, [
        this.beforeLoop(array),
      ]);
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
