// Checks what every pass may assume and must preserve. The tests run it between all of them.

import { isNever, representationOf } from "../analysis/types/lattice.js";
import { NONE } from "../ir/kinds.js";
import type { PassInput } from "./analyses/index.js";
import type { Declaration, Instruction, MirFunction, MirModule, Region, Value } from "./nodes.js";
import { type HoldingRule, nameAndRule, rowOf } from "./operations.js";
import { holdingOf, RUNTIME_FUNCTIONS } from "./runtime-functions.js";
import { isConstant } from "./values.js";
import { definedBy, isJump, isLoop, targetOf } from "./walk.js";

type Expected = readonly (readonly [name: string, rule: HoldingRule])[];
type Complain = (problem: string) => void;

function expecting(declarations: readonly Declaration[]): Expected {
  return declarations.map(({ holding }, index) => [`value ${index + 1}`, holding]);
}

/**
 * The operands that an instruction must have: those of its row in operations.ts, unless what it calls or jumps to
 * decides them.
 */
function expectedOperands(instruction: Instruction, within: MirFunction): Expected {
  const { kind, operation, operands } = instruction;
  if (isLoop(instruction) || isJump(instruction)) return expecting(definedBy(targetOf(instruction) ?? instruction));
  if (kind === "return") return expecting(within.results);
  if (kind === "call") return expecting(operation.callee.parameters);
  if (kind === "runtime")
    return RUNTIME_FUNCTIONS[operation.name].takes
      .map(nameAndRule)
      .map(([name, passing]) => [name, holdingOf(passing)]);
  if (kind === "compare") return ["left", "right"].map((name) => [name, operands[0]?.holding]);
  const { operands: named, more } = rowOf(kind);
  const further = more ? operands.slice(named.length).map(() => more) : [];
  return [...named, ...further].map(nameAndRule);
}

function expectedResults({ kind, operation, results }: Instruction): readonly HoldingRule[] {
  if (kind === "call") return operation.tail ? [] : operation.callee.results.map(({ holding }) => holding);
  if (kind === "callIndirect") return operation.tail ? [] : ["boxed"];
  if (kind === "runtime") {
    const { gives } = RUNTIME_FUNCTIONS[operation.name];
    return gives === undefined || gives === "never" ? [] : [gives];
  }
  const declared = rowOf(kind).results;
  return declared === "varying" ? results.map(() => "any") : declared;
}

/** Whether a value's holding, which is its representation in a register, is one that the rule allows. */
function isHeldAs({ holding, type }: Value, rule: HoldingRule): boolean {
  if (rule === "box") return holding === "boxed" || holding === "real" || holding === "number";
  return rule === "object" ? holding === "pointer" && !(type.kinds & NONE) : rule === "any" || holding === rule;
}

function fitsHolding({ holding, declared }: Value): boolean {
  const natural = representationOf(declared);
  if (holding === natural || holding === "boxed" || holding === "word" || !(declared.kinds & ~NONE)) return true;
  return holding === "number" && natural !== "pointer" && natural !== "bool";
}

/**
 * Whether an instruction may have the undefined value, NO_VALUE in values.ts, as an operand. That is a constant with
 * the empty type. Only what passes values on may: a jump, a `recheck`, or a call or return of outlined code.
 */
function mayPassNoValue(instruction: Instruction): boolean {
  return isJump(instruction) || ["loop", "return", "call", "recheck"].includes(instruction.kind);
}

/** Checks an instruction against its row in the table of operations. */
function verifySignature(instruction: Instruction, within: MirFunction, complain: Complain): void {
  const { kind, operands, results } = instruction;
  const expected = expectedOperands(instruction, within);
  if (operands.length > expected.length) complain(`'${kind}' has ${operands.length} operands, not ${expected.length}`);
  for (const [index, [name, rule]] of expected.entries()) {
    const operand = operands[index];
    if (operand === undefined || (isConstant(operand) && isNever(operand.type) && !mayPassNoValue(instruction)))
      complain(`'${kind}' lacks its operand '${name}'`);
    else if (!isHeldAs(operand, rule))
      complain(`the operand '${name}' of '${kind}' is ${operand.holding}, not ${rule}`);
  }
  const rules = expectedResults(instruction);
  if (results.length !== rules.length) complain(`'${kind}' has ${results.length} results, not ${rules.length}`);
  else if (!results.every((result, index) => isHeldAs(result, rules[index] ?? "any")))
    complain(`a result of '${kind}' has the wrong holding`);
}

function verifyCall({ operation }: Instruction, caller: MirFunction, module: MirModule, complain: Complain): void {
  if (operation.kind !== "call") return;
  const holdingsOf = ({ results }: MirFunction): string => results.map(({ holding }) => holding).join();
  if (!module.functions.includes(operation.callee)) complain("it calls a function that is gone");
  if (operation.tail && holdingsOf(operation.callee) !== holdingsOf(caller))
    complain("a tail call gives the wrong holding");
}

function verifyFunction(target: MirFunction, module: MirModule, complain: Complain): void {
  const definitions = new Map<number, { value: Value; source: Instruction | undefined }>();
  /** For each instruction that is being walked, the ids that are defined at each jump to it. */
  const open = new Map<Instruction, Set<number>[]>();
  const loops: { loop: Instruction; before: ReadonlySet<number> }[] = [];

  const define = (values: readonly Value[], source: Instruction | undefined, defined: Set<number>): void => {
    for (const value of values) {
      if (definitions.has(value.id)) complain(`%${value.id} is defined twice`);
      if (!fitsHolding(value)) complain(`%${value.id} cannot be held as ${value.holding}`);
      definitions.set(value.id, { value, source });
      defined.add(value.id);
    }
  };

  const checkUses = ({ kind, operands }: Instruction, defined: ReadonlySet<number>): void => {
    for (const { id, holding, source } of operands.filter((operand) => !isConstant(operand))) {
      const definition = defined.has(id) ? definitions.get(id) : undefined;
      if (definition === undefined) complain(`'${kind}' uses %${id} where it may not be defined`);
      else if (definition.value.holding !== holding) complain(`%${id} is used as ${holding}, but is not defined so`);
      else if (source && source !== definition.source) complain(`%${id} names an instruction that does not define it`);
    }
  };

  const noteJump = (jump: Instruction, to: Instruction, defined: ReadonlySet<number>): void => {
    if (!open.has(to) || isLoop(to) !== (jump.kind === "continue"))
      complain(`'${jump.kind}' has no such target around it`);
    // Nothing that a loop defines is there after it.
    const around = [...open.keys()];
    const left = loops.find(({ loop }) => around.indexOf(loop) > around.indexOf(to));
    open.get(to)?.push(new Set(left?.before ?? defined));
  };

  /** Gives the ids that are defined after an instruction that has regions. */
  const walkInside = (instruction: Instruction, defined: Set<number>): Set<number> => {
    open.set(instruction, []);
    if (isLoop(instruction)) loops.push({ loop: instruction, before: new Set(defined) });
    define(instruction.parameters, undefined, defined);
    for (const region of instruction.regions) walk(region, defined);
    if (isLoop(instruction)) loops.pop();
    const arrivals = isLoop(instruction) ? [] : (open.get(instruction) ?? []);
    open.delete(instruction);
    if (instruction.continues !== arrivals.length > 0)
      complain(`'${instruction.kind}' is wrong about whether control goes on from it`);
    return new Set([...(arrivals[0] ?? [])].filter((id) => arrivals.every((arrival) => arrival.has(id))));
  };

  const walk = ({ instructions }: Region, before: ReadonlySet<number>): void => {
    let defined = new Set(before);
    if (instructions.length === 0) complain("a region is empty");
    for (const instruction of instructions) {
      const { kind, regions, continues } = instruction;
      if (continues === (instruction === instructions.at(-1)))
        complain(`'${kind}' is in the wrong place in its region`);
      verifySignature(instruction, target, complain);
      verifyCall(instruction, target, module, complain);
      checkUses(instruction, defined);
      if (isJump(instruction)) noteJump(instruction, instruction.operation.target, defined);
      if (regions.length > 0) defined = walkInside(instruction, defined);
      define(instruction.results, regions.length > 0 ? undefined : instruction, defined);
    }
  };
  const parameters = new Set<number>();
  define(target.parameters, undefined, parameters);
  walk(target.body, parameters);
}

/** Gives what is wrong with a module, or with the analyses that are kept for it. */
export function verifyMir({ module, analyses }: Pick<PassInput, "module" | "analyses">): string[] {
  const problems = analyses.areStale() ? ["the summaries of writes were kept, though they are stale"] : [];
  for (const target of module.functions)
    verifyFunction(target, module, (problem) => problems.push(`in ${target.name}: ${problem}`));
  return problems;
}
