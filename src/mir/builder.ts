// Builds the body of a function, one instruction at a time. Lowering uses it, and so does every pass that rewrites.
//
// It is also what makes SSA. Its user assigns and reads variables as it likes, and where paths join, the builder
// passes along the jumps each variable that differs between them.
//
// Once control cannot go on, as after a `fail`, all that is added is dropped, until a join that is reached. Meanwhile
// every result is NO_VALUE.
//
// A value's "holding" is its representation in a register: a bare integer, real, boolean or pointer, or a box. A box is
// 64 bits that can hold any value, by NaN boxing: a real as it is, and all else in the spare bits of a NaN.

import { BOOL_TYPE, isNever, joinAll, representationOf, restrict, type Type } from "../analysis/types/lattice.js";
import type { Kinds } from "../ir/kinds.js";
import type { Comparison } from "../ir/operations.js";
import { nth, zip } from "../support/lists.js";
import { type Available, commonFacts } from "./available.js";
import type {
  Declaration,
  Failure,
  Instruction,
  InstructionOf,
  MirModule,
  OperandsOf,
  Operation,
  OperationOf,
  Place,
  Region,
  ResultsOf,
  Value,
} from "./nodes.js";
import type { Holding, OperationKind } from "./operations.js";
import {
  asDeclared,
  beforeBoxing,
  constant,
  declare,
  FALSE,
  isBoxing,
  isConstant,
  isSame,
  NO_VALUE,
  narrowed,
  newValue,
  originOf,
} from "./values.js";
import { bodyOf } from "./walk.js";

/** Builds a region, and gives the values that it ends with. */
export type Arm = () => readonly Value[] | undefined;

/** A jump whose operands are filled in when all the jumps to its target are known. */
interface Edge {
  readonly jump: InstructionOf<"break">;
  /** The instructions that the jump is the last of. */
  region: Instruction[];
  readonly values: readonly Value[];
  /** The variables that have been assigned since the target began. */
  readonly assigned: ReadonlyMap<object, Value | undefined>;
  readonly available: Available;
  readonly leavesLoop: boolean;
}

/** A block, `if`, `switch` or loop that is being built, with the builder's state when it began. */
export interface Label<Kind extends OperationKind = "block" | "if" | "switch" | "loop"> {
  readonly instruction: InstructionOf<Kind>;
  readonly edges: Edge[];
  /** Values are numbered in order, so one with a lower id was made before the label began. */
  readonly firstId: number;
  readonly trailLength: number;
  readonly loopDepth: number;
  readonly available: Available;
  /** The variables that a loop's last parameters stand for. */
  readonly carried: readonly object[];
}

type JoinLabel = Label<"block" | "if" | "switch">;

const NOTHING = [] as const;

export class Builder {
  available: Available;
  private region: Instruction[] | undefined = [];
  private readonly variables = new Map<object, Value>();
  /** What each assignment replaced. Undoing these is how one branch's assignments are hidden from the next. */
  private readonly trail: [object, Value | undefined][] = [];
  private readonly loops: Label<"loop">[] = [];
  /** The last `break` that was added. If `close` moves it out of a needless block, it must update its `region`. */
  private latestEdge: Edge | undefined;

  constructor(
    readonly module: MirModule,
    public place: Place,
  ) {}

  get isReachable(): boolean {
    return this.region !== undefined;
  }

  get inLoop(): boolean {
    return this.loops.length > 0;
  }

  /** Builds a whole body. `fill` must end every path. */
  body(fill: () => void): Region {
    return this.fillRegion(false, fill);
  }

  private create<Op extends Operation>(operation: Op, operands: readonly Value[]): InstructionOf<Op["kind"]> {
    // The callers' signatures tie the operands to the kind, which TypeScript cannot follow into a union.
    return {
      kind: operation.kind,
      operation,
      place: this.place,
      operands,
      results: NOTHING,
      parameters: NOTHING,
      regions: NOTHING,
      continues: true,
      roots: undefined,
    } as unknown as InstructionOf<Op["kind"]>;
  }

  /**
   * As `add`, for code that treats all operations alike, such as a copy. TypeScript cannot check the number of operands
   * here, so a wrong number is only caught by verify.ts.
   */
  addAny(operation: Operation, operands: readonly Value[], results: readonly Declaration[]): readonly Value[] {
    if (this.region === undefined) return results.map(() => NO_VALUE);
    const instruction = this.create(operation, operands);
    const values = results.map((result) => newValue(this.module, result, instruction));
    (instruction as { results: readonly Value[] }).results = values;
    this.region.push(instruction);
    return values;
  }

  add<Op extends Operation>(
    operation: Op,
    operands: OperandsOf<Op["kind"]>,
    results: ResultsOf<Op["kind"], Declaration>,
  ): ResultsOf<Op["kind"]> {
    return this.addAny(operation, operands, results) as ResultsOf<Op["kind"]>;
  }

  /** Adds an instruction with no result. */
  perform<Op extends Operation>(operation: Op, operands: OperandsOf<Op["kind"]>): void {
    this.addAny(operation, operands, NOTHING);
  }

  /** Adds an instruction with one result. Given just a type, the result gets the holding that suits that type best. */
  value<Op extends Operation>(operation: Op, operands: OperandsOf<Op["kind"]>, result: Type | Declaration): Value {
    return nth(this.addAny(operation, operands, ["holding" in result ? result : declare(result)]), 0);
  }

  /** Adds an instruction that control does not go on from. */
  end<Op extends Operation>(operation: Op, operands: OperandsOf<Op["kind"]>): Value {
    this.terminate(this.create(operation, operands));
    return NO_VALUE;
  }

  private terminate(instruction: Instruction): void {
    instruction.continues = false;
    this.region?.push(instruction);
    this.region = undefined;
  }

  unreachable(): Value {
    return this.end({ kind: "unreachable" }, NOTHING);
  }

  /** The value, now known to have this type. If it cannot, this point is never reached. */
  narrow(value: Value, type: Type): Value {
    const result = narrowed(value, type);
    return isNever(result.type) ? this.unreachable() : result;
  }

  /** Boxes or unboxes a value to give it this holding. Nothing is tested, so the value's type must fit the holding. */
  convert(value: Value, holding: Holding): Value {
    if (value.holding === holding) return value;
    const original = beforeBoxing(value);
    if (original.holding === holding) return original;
    if (isConstant(original)) return { ...original, holding };
    // To box a value that was unboxed earlier, reuse the box that it came from. For an integer, that saves testing
    // whether it fits in a box's 50 bits. A pointer that a `guard` unboxed is left out on purpose: boxing it again is
    // cheap, and the old box then need not stay in a register.
    const box = originOf(original);
    if ((original.holding === "int" || original.source?.kind === "unbox") && box.holding === holding)
      return { ...box, type: original.type };
    return this.value(
      { kind: isBoxing(original.holding, holding) ? "box" : "unbox" },
      [original],
      declare(value.type, holding),
    );
  }

  /** The value, in the holding that suits its type best. */
  unbox(value: Value): Value {
    return value.holding === "word" ? value : this.convert(value, representationOf(value.type));
  }

  /** The value as a box, ready to store on the heap. A real's bits are already its box, so it needs no instruction. */
  box(value: Value): Value {
    const original = beforeBoxing(value);
    return original.holding === "real" || original.holding === "number" ? original : this.convert(value, "boxed");
  }

  is(value: Value, kinds: Kinds): Value {
    const passing = value.type.kinds & kinds;
    if (passing === 0 || passing === value.type.kinds) return constant(passing !== 0);
    return this.value({ kind: "is", kinds: passing }, [beforeBoxing(value)], BOOL_TYPE);
  }

  compare(left: Value, operator: Comparison, right: Value): Value {
    return this.value({ kind: "compare", operator }, [left, right], BOOL_TYPE);
  }

  logic(left: Value, operator: OperationOf<"logic">["operator"], right: Value): Value {
    return this.value({ kind: "logic", operator }, [left, right], BOOL_TYPE);
  }

  /** Raises a run-time error. Here and below, `details` are the values that the error's message mentions. */
  fail({ fault, position }: Failure, details: readonly Value[] = NOTHING): Value {
    return this.end({ kind: "fail", fault, position }, details);
  }

  failIf(condition: Value, failure: Failure, details: readonly Value[] = NOTHING): void {
    const { fault, position } = failure;
    if (condition.constant === true) this.fail(failure, details);
    else if (!isSame(condition, FALSE)) this.perform({ kind: "failIf", fault, position }, [condition, ...details]);
  }

  /** Adds a check that fails unless the value has one of these kinds, and gives the value unboxed. */
  guard(value: Value, kinds: Kinds, failure: Failure, details: readonly Value[]): Value {
    const { fault, position } = failure;
    const type = restrict(value.type, kinds);
    if (isNever(type)) return this.fail(failure, details);
    if (type === value.type) return this.unbox(value);
    return this.narrow(
      this.value({ kind: "guard", kinds, fault, position }, [beforeBoxing(value), ...details], type),
      type,
    );
  }

  read(variable: object): Value | undefined {
    return this.variables.get(variable);
  }

  /** Without a value, the variable goes out of scope. */
  assign(variable: object, value: Value | undefined): void {
    this.trail.push([variable, this.variables.get(variable)]);
    if (value === undefined) this.variables.delete(variable);
    else this.variables.set(variable, value);
  }

  /** Calls the value by a variable's name in dumps and debuggers, unless it has a name already. */
  name(value: Value, name: string | undefined): void {
    const { names } = this.module;
    if (name !== undefined && !isConstant(value) && !names.has(value.id)) names.set(value.id, name);
  }

  private open<Op extends Operation>(
    operation: Op,
    operands: readonly Value[],
    carried: readonly object[] = NOTHING,
  ): Label<Op["kind"]> {
    return {
      instruction: this.create(operation, operands),
      edges: [],
      firstId: this.module.valueCount,
      trailLength: this.trail.length,
      loopDepth: this.loops.length,
      available: this.available,
      carried,
    };
  }

  private fillRegion(cold: boolean, fill: () => void): Region {
    const { region, available, place } = this;
    const { length } = this.trail;
    const instructions: Instruction[] = [];
    this.region = instructions;
    fill();
    for (const [variable, value] of this.trail.splice(length).reverse()) {
      if (value === undefined) this.variables.delete(variable);
      else this.variables.set(variable, value);
    }
    this.region = region;
    this.available = available;
    this.place = place;
    return { instructions, cold };
  }

  /** Leaves a block, an `if` or a `switch`, with its results. */
  break(label: Label, values: readonly Value[] = NOTHING): undefined {
    const { region } = this;
    if (region === undefined) return;
    const assigned = new Map<object, Value | undefined>();
    for (let index = label.trailLength; index < this.trail.length; index++) {
      const [variable] = nth(this.trail, index);
      assigned.set(variable, this.variables.get(variable));
    }
    // What was learnt inside a loop is about the loop's own values, which do not exist after it.
    const loopLeft = this.loops[label.loopDepth];
    const { available } = loopLeft ?? this;
    const jump = this.create({ kind: "break", target: label.instruction }, NOTHING);
    this.terminate(jump);
    const edge = { jump, region, values, assigned, available, leavesLoop: loopLeft !== undefined };
    label.edges.push(edge);
    this.latestEdge = edge;
  }

  /** Starts a loop's next turn. */
  continue({ instruction, carried }: Label, values: readonly Value[] = NOTHING): void {
    if (this.region === undefined) return;
    const all = [...values, ...carried.map((variable) => this.read(variable) ?? NO_VALUE)];
    const operands = zip(all, instruction.parameters).map(([value, parameter]) => this.coerce(value, parameter));
    this.end({ kind: "continue", target: instruction }, operands);
  }

  /** Narrows and converts a value to match the declaration of the parameter or global that will receive it. */
  coerce(value: Value, { declared, holding }: Declaration): Value {
    return this.convert(isNever(value.type) ? value : this.narrow(value, declared), holding);
  }

  /** The one value that stands for these, which come by the label's edges in order. It is the label's phi. */
  private merge({ instruction, edges, firstId }: JoinLabel, values: readonly Value[]): Value {
    const type = joinAll(values.map((value) => value.type));
    const leavesLoop = edges.some((edge) => edge.leavesLoop);
    const originals = values.map(beforeBoxing);
    // No new value is needed if every edge brings the same one, in whatever holding.
    for (const candidates of [originals, values.map(originOf)]) {
      const first = nth(candidates, 0);
      if ((leavesLoop && first.id >= firstId) || !candidates.every((value) => isSame(value, first))) continue;
      return isConstant(first) || type === first.type ? first : narrowed(asDeclared(first), type);
    }

    const isWord = values.some(({ holding }) => holding === "word");
    const result = newValue(this.module, declare(type, isWord ? "word" : undefined));
    instruction.results = [...instruction.results, result];
    const { region, place } = this;
    for (const [edge, value] of zip(edges, values)) {
      // A conversion goes just before the jump.
      this.region = edge.region;
      this.place = edge.jump.place;
      edge.region.pop();
      edge.jump.operands = [...edge.jump.operands, this.convert(value, result.holding)];
      edge.region.push(edge.jump);
    }
    this.region = region;
    this.place = place;
    this.name(result, originals.map(({ id }) => this.module.names.get(id)).findLast(Boolean));
    return result;
  }

  private close(label: JoinLabel): readonly Value[] {
    const { instruction, edges } = label;
    const [first] = edges;
    const values = first?.values.map((_, index) =>
      this.merge(
        label,
        edges.map((edge) => nth(edge.values, index)),
      ),
    );
    for (const variable of new Set(edges.flatMap(({ assigned }) => [...assigned.keys()]))) {
      const before = this.read(variable);
      const incoming = edges.map(({ assigned }) => (assigned.has(variable) ? assigned.get(variable) : before));
      if (incoming.every((value) => value !== undefined)) this.assign(variable, this.merge(label, incoming));
      else if (before !== undefined) this.assign(variable, undefined);
    }

    // A block that nothing leaves early need not be a block, so its instructions go into the enclosing region.
    const inner = bodyOf(instruction).instructions;
    const isPlain = instruction.kind === "block" && edges.every(({ region }) => region === inner);
    if (isPlain && first) inner.pop();
    else if (isPlain && this.region && this.latestEdge?.region === inner) this.latestEdge.region = this.region;
    for (const added of isPlain ? inner : [instruction]) this.region?.push(added);
    instruction.continues = first !== undefined;
    if (first === undefined) this.region = undefined;
    else this.available = edges.map(({ available }) => available).reduce(commonFacts);
    return values ?? NOTHING;
  }

  /** Adds a block, and gives its results. It gives an empty list if control cannot get past the block. */
  block(fill: (label: Label) => readonly Value[] | undefined): readonly Value[] {
    if (this.region === undefined) return NOTHING;
    const label = this.open({ kind: "block" }, NOTHING);
    label.instruction.regions = [this.fillRegion(false, () => this.break(label, fill(label)))];
    return this.close(label);
  }

  /** Adds an `if` or a `switch`, with a region for each arm. `cold` has the positions of the arms that seldom run. */
  choose(
    operation: OperationOf<"if" | "switch">,
    operand: Value,
    arms: (label: Label) => readonly Arm[],
    cold: readonly number[] = NOTHING,
  ): readonly Value[] {
    if (this.region === undefined) return NOTHING;
    const label = this.open(operation, [operand]);
    const regions: Region[] = [];
    for (const arm of arms(label))
      regions.push(this.fillRegion(cold.includes(regions.length), () => this.break(label, arm())));
    label.instruction.regions = regions;
    return this.close(label);
  }

  if(condition: Value, consequent: Arm, alternative: Arm = () => NOTHING, cold?: readonly number[]): readonly Value[] {
    if (!this.isReachable) return NOTHING;
    if (isConstant(condition)) return (condition.constant ? consequent : alternative)() ?? NOTHING;
    return this.choose({ kind: "if" }, condition, () => [consequent, alternative], cold);
  }

  /** An `if` whose arms each give one value. */
  select(condition: Value, consequent: () => Value, alternative: () => Value, cold?: readonly number[]): Value {
    return this.only(
      this.if(
        condition,
        () => [consequent()],
        () => [alternative()],
        cold,
      ),
    );
  }

  /** The one result of a block or a branch that has just been added. */
  only(results: readonly Value[]): Value {
    return this.isReachable ? nth(results, 0) : NO_VALUE;
  }

  /**
   * Adds a loop, which `fill` must continue or leave on every path. It has a parameter for each of `starts`, and one
   * for each variable that it assigns. Each comes with a type that holds at the start of every turn.
   */
  loop(
    starts: readonly (readonly [Value, Declaration])[],
    assigned: ReadonlyMap<object, Type>,
    fill: (label: Label, parameters: readonly Value[]) => void,
  ): void {
    const carried: object[] = [];
    const all = [...starts];
    for (const [variable, type] of assigned) {
      const value = this.read(variable);
      if (value === undefined) continue;
      carried.push(variable);
      all.push([value, declare(type)]);
    }
    const operands = all.map(([value, declaration]) => this.coerce(value, declaration));
    if (this.region === undefined) return;
    const label = this.open({ kind: "loop" }, operands, carried);
    const loop = label.instruction;
    loop.parameters = all.map(([, declaration]) => newValue(this.module, declaration));
    this.loops.push(label);
    const region = this.fillRegion(false, () => {
      for (const [variable, parameter] of zip(carried, loop.parameters.slice(starts.length))) {
        if ("name" in variable) this.name(parameter, String(variable.name));
        this.assign(variable, parameter);
      }
      fill(label, loop.parameters.slice(0, starts.length));
    });
    this.loops.pop();
    loop.regions = [region];
    this.terminate(loop);
  }
}
