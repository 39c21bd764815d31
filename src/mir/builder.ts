// Builds the body of a function, one instruction at a time. Lowering uses it, and so does every pass that rewrites.
//
// It is also what makes SSA. Its user assigns and reads variables as it likes, and where paths join, the builder
// passes along the jumps each variable that differs between them.
//
// Once control cannot go on, as after a `fail`, all that is added is dropped, until a join that is reached.

import { BOOL_TYPE, isNever, joinAll, representationOf, restrict, type Type } from "../analysis/types.js";
import type { Kinds } from "../ir/kinds.js";
import { type Available, commonFacts } from "./available.js";
import type { Failure, Holding, Instruction, MirModule, Operation, Place, Region, Value } from "./nodes.js";
import {
  ABSENT,
  asDeclared,
  beforeBoxing,
  constant,
  FALSE,
  isConstant,
  isSame,
  narrowed,
  newValue,
  originOf,
} from "./values.js";

/** Builds a region, and gives the values that it ends with. */
export type Arm = () => readonly Value[] | undefined;

/** A jump whose operands are filled in when all the jumps to its target are known. */
interface Edge {
  readonly jump: Instruction;
  /** The instructions that it is the last of. */
  region: Instruction[];
  readonly values: readonly Value[];
  /** The variables that have been assigned since the target began. */
  readonly assigned: ReadonlyMap<object, Value | undefined>;
  readonly available: Available;
  readonly leavesLoop: boolean;
}

/** A block, `if`, `switch` or loop that is being built. */
export interface Label {
  readonly instruction: Instruction;
  readonly edges: Edge[];
  /** How things stood when it began. Values are numbered in order, so one with a lower id was made before. */
  readonly firstId: number;
  readonly trailLength: number;
  readonly loopDepth: number;
  readonly available: Available;
  /** The variables that a loop's last parameters stand for. */
  readonly carried: readonly object[];
}

const NOTHING: readonly never[] = [];

export class Builder {
  available: Available;
  private region: Instruction[] | undefined = [];
  private readonly variables = new Map<object, Value>();
  /** What each assignment replaced. Undoing these is how one branch's assignments are hidden from the next. */
  private readonly trail: [object, Value | undefined][] = [];
  private readonly loops: Label[] = [];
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

  private create(operation: Operation, operands: readonly Value[]): Instruction {
    const { place } = this;
    return {
      operation,
      place,
      operands,
      results: NOTHING,
      parameters: NOTHING,
      regions: NOTHING,
      continues: true,
      roots: undefined,
    };
  }

  add(
    operation: Operation,
    operands: readonly Value[],
    results: readonly Pick<Value, "declared" | "holding">[] = NOTHING,
  ): readonly Value[] {
    if (this.region === undefined) return results.map(() => ABSENT);
    const instruction = this.create(operation, operands);
    instruction.results = results.map(({ declared, holding }) => newValue(this.module, declared, holding, instruction));
    this.region.push(instruction);
    return instruction.results;
  }

  /** Adds an instruction with one result. */
  value(
    operation: Operation,
    operands: readonly Value[],
    type: Type,
    holding: Holding = representationOf(type),
  ): Value {
    return this.add(operation, operands, [{ declared: type, holding }])[0] ?? ABSENT;
  }

  /** Adds an instruction that control does not go on from. */
  end(operation: Operation, operands: readonly Value[] = NOTHING): Value {
    const instruction = this.create(operation, operands);
    instruction.continues = false;
    this.region?.push(instruction);
    this.region = undefined;
    return ABSENT;
  }

  /** The value, now known to have this type. If it cannot, this point is never reached. */
  narrow(value: Value, type: Type): Value {
    const result = narrowed(value, type);
    return isNever(result.type) ? this.end({ kind: "unreachable" }) : result;
  }

  /** The value's type must fit the holding. */
  convert(value: Value, holding: Holding): Value {
    if (value.holding === holding) return value;
    const original = beforeBoxing(value);
    if (original.holding === holding) return original;
    if (isConstant(original)) return { ...original, holding };
    // Boxing an integer again would take a test. A pointer that passed a guard is boxed anew, to let the old box die.
    const box = originOf(original);
    if ((original.holding === "int" || original.source?.operation.kind === "convert") && box.holding === holding)
      return { ...box, type: original.type };
    return this.value({ kind: "convert" }, [original], value.type, holding);
  }

  /** The value, in the holding that suits its type best. */
  unbox(value: Value): Value {
    return this.convert(value, representationOf(value.type));
  }

  /** The value as the heap holds it. A real is its own box. */
  box(value: Value): Value {
    const original = beforeBoxing(value);
    return original.holding === "real" || original.holding === "number" ? original : this.convert(value, "boxed");
  }

  is(value: Value, kinds: Kinds): Value {
    const passing = value.type.kinds & kinds;
    if (passing === 0 || passing === value.type.kinds) return constant(passing !== 0);
    return this.value({ kind: "is", kinds: passing }, [beforeBoxing(value)], BOOL_TYPE);
  }

  failIf(condition: Value, failure: Failure, details: readonly Value[] = NOTHING): void {
    const { fault, position } = failure;
    if (condition.constant === true) this.end({ kind: "fail", fault, position }, details);
    else if (!isSame(condition, FALSE)) this.add({ kind: "failIf", fault, position }, [condition, ...details]);
  }

  /** The value, unboxed, if it has one of these kinds. */
  guard(value: Value, kinds: Kinds, failure: Failure, details: readonly Value[]): Value {
    const { fault, position } = failure;
    const type = restrict(value.type, kinds);
    if (isNever(type)) return this.end({ kind: "fail", fault, position }, details);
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

  private open(operation: Operation, operands: readonly Value[], carried: readonly object[] = NOTHING): Label {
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
    Object.assign(this, { region, available, place });
    return { instructions, cold };
  }

  /** Leaves a block, an `if` or a `switch`, with its results. */
  break(label: Label, values: readonly Value[] = NOTHING): void {
    const { region } = this;
    if (region === undefined) return;
    const assigned = new Map<object, Value | undefined>();
    for (let index = label.trailLength; index < this.trail.length; index++) {
      const variable = this.trail[index]?.[0];
      if (variable) assigned.set(variable, this.variables.get(variable));
    }
    const loopLeft = this.loops[label.loopDepth];
    const { available } = loopLeft ?? this;
    this.end({ kind: "break", target: label.instruction });
    const jump = region.at(-1);
    if (jump === undefined) return;
    const edge = { jump, region, values, assigned, available, leavesLoop: loopLeft !== undefined };
    label.edges.push(edge);
    this.latestEdge = edge;
  }

  /** Starts a loop's next turn. */
  continue({ instruction, carried }: Label, values: readonly Value[] = NOTHING): void {
    const all = [...values, ...carried.map((variable) => this.read(variable) ?? ABSENT)];
    const operands = instruction.parameters.map(({ type, holding }, index) =>
      this.passed(all[index] ?? ABSENT, type, holding),
    );
    this.end({ kind: "continue", target: instruction }, operands);
  }

  /** The value as a parameter or a result of this type takes it. */
  passed(value: Value, type: Type, holding: Holding): Value {
    return this.convert(isNever(value.type) ? value : this.narrow(value, type), holding);
  }

  /** The one value that stands for these, which come by the label's edges in order. */
  private merge({ instruction, edges, firstId }: Label, values: readonly Value[]): Value {
    const type = joinAll(values.map((value) => value.type));
    const leavesLoop = edges.some((edge) => edge.leavesLoop);
    const originals = values.map(beforeBoxing);
    for (const candidates of [originals, values.map(originOf)]) {
      const [first = ABSENT] = candidates;
      if ((leavesLoop && first.id >= firstId) || !candidates.every((value) => isSame(value, first))) continue;
      return isConstant(first) || type === first.type ? first : narrowed(asDeclared(first), type);
    }

    const result = newValue(this.module, type, values[0]?.holding === "word" ? "word" : representationOf(type));
    instruction.results = [...instruction.results, result];
    const { region, place } = this;
    edges.forEach((edge, index) => {
      // A conversion goes just before the jump.
      this.region = edge.region;
      this.place = edge.jump.place;
      edge.region.pop();
      edge.jump.operands = [...edge.jump.operands, this.convert(values[index] ?? ABSENT, result.holding)];
      edge.region.push(edge.jump);
    });
    Object.assign(this, { region, place });
    this.name(result, originals.map(({ id }) => this.module.names.get(id)).findLast(Boolean));
    return result;
  }

  private close(label: Label): readonly Value[] {
    const { instruction, edges } = label;
    const [first] = edges;
    const values = first?.values.map((_, index) =>
      this.merge(
        label,
        edges.map((edge) => edge.values[index] ?? ABSENT),
      ),
    );
    for (const variable of new Set(edges.flatMap(({ assigned }) => [...assigned.keys()]))) {
      const before = this.read(variable);
      const incoming = edges.map(({ assigned }) => (assigned.has(variable) ? assigned.get(variable) : before));
      if (incoming.every((value) => value !== undefined)) this.assign(variable, this.merge(label, incoming));
      else if (before !== undefined) this.assign(variable, undefined);
    }

    // A block that nothing leaves early need not be a block.
    const inner = instruction.regions[0]?.instructions ?? [];
    const isPlain = instruction.operation.kind === "block" && edges.every(({ region }) => region === inner);
    if (isPlain && first) inner.pop();
    else if (isPlain && this.region && this.latestEdge?.region === inner) this.latestEdge.region = this.region;
    for (const added of isPlain ? inner : [instruction]) this.region?.push(added);
    instruction.continues = first !== undefined;
    if (first === undefined) this.region = undefined;
    else this.available = edges.map(({ available }) => available).reduce(commonFacts);
    return values ?? NOTHING;
  }

  block(fill: (label: Label) => readonly Value[] | undefined): readonly Value[] {
    if (this.region === undefined) return NOTHING;
    const label = this.open({ kind: "block" }, NOTHING);
    label.instruction.regions = [this.fillRegion(false, () => this.break(label, fill(label)))];
    return this.close(label);
  }

  /** Adds an `if` or a `switch`, with a region for each arm. `cold` has the positions of those that seldom run. */
  choose(
    operation: Operation,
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

  /**
   * Adds a loop, which `fill` must continue or leave on every path. It has a parameter for each of `starts`, and one
   * for each variable that it assigns. Each comes with a type that holds at the start of every turn.
   */
  loop(
    starts: readonly (readonly [Value, Type])[],
    assigned: ReadonlyMap<object, Type>,
    fill: (label: Label, parameters: readonly Value[]) => void,
  ): void {
    const carried = [...assigned].filter(([variable]) => this.variables.has(variable));
    const all = [...starts, ...carried.map(([variable, type]) => [this.read(variable) ?? ABSENT, type] as const)];
    const operands = all.map(([value, type]) => this.passed(value, type, representationOf(type)));
    if (this.region === undefined) return;
    const label = this.open(
      { kind: "loop" },
      operands,
      carried.map(([variable]) => variable),
    );
    const parameters = all.map(([, type]) => newValue(this.module, type, representationOf(type)));
    this.loops.push(label);
    const region = this.fillRegion(false, () => {
      label.carried.forEach((variable, index) => {
        const parameter = parameters[starts.length + index] ?? ABSENT;
        if ("name" in variable) this.name(parameter, String(variable.name));
        this.assign(variable, parameter);
      });
      label.instruction.parameters = parameters;
      fill(label, parameters);
    });
    this.loops.pop();
    Object.assign(label.instruction, { regions: [region], continues: false });
    this.region.push(label.instruction);
    this.region = undefined;
  }
}
