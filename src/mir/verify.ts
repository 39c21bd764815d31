// Checks what every pass may assume and must preserve. The tests run it between all of them.

import { representationOf } from "../analysis/types.js";
import { NONE } from "../ir/kinds.js";
import type { Holding, Instruction, MirFunction, MirModule, Operation, Region, Unary, Value } from "./nodes.js";
import { isConstant } from "./values.js";
import { isLoop, joinedValues, targetOf } from "./walk.js";

/** "box" is any holding that the heap takes as it is, and "object" a pointer that cannot be none. */
type Wanted = Holding | "box" | "object" | "any";

const UNARY_OPERANDS: Readonly<Record<Unary, Wanted>> = {
  not: "bool",
  negate: "real",
  abs: "real",
  floor: "real",
  sqrt: "real",
  roundToSingle: "real",
  isNaN: "real",
  truncate: "real",
  toReal: "int",
  asReal: "number",
  wrapTo32: "int",
  widen: "word",
  stringLength: "object",
  tupleLength: "object",
  codePoint: "object",
  arity: "object",
  functionName: "object",
};

/** How the operands must be held. Any beyond these are as the last. */
function wantedBy(operation: Operation, operands: readonly Value[], within: MirFunction): readonly Wanted[] {
  switch (operation.kind) {
    case "if":
    case "logic":
      return ["bool"];
    case "failIf":
      return ["bool", "any"];
    case "return":
      return [within.result ?? "any"];
    case "call":
      return operation.callee.parameters.map(({ holding }) => holding);
    case "callIndirect":
      return ["boxed"];
    case "unary":
      return [UNARY_OPERANDS[operation.operator]];
    case "integer":
    case "overflows":
      return ["int"];
    case "real":
      return ["real"];
    case "compare":
      return [operands[0]?.holding ?? "any"];
    case "compareStrings":
    case "hasBrand":
    case "hasDescriptor":
    case "findField":
    case "arrayHeader":
      return ["object"];
    case "character":
      return ["object", "int"];
    case "storeGlobal":
      return [operation.global.holding];
    case "allocate":
    case "newArray":
      return ["box"];
    case "loadField":
    case "storeField":
      return ["object", "any", "box"];
    case "initialiseElement":
      return ["object", "box"];
    case "loadElement":
      return ["object", "int", "word"];
    case "storeElement":
      return ["object", "int", "box", "word"];
    case "append":
      return ["object", "box", "bool"];
    case "keyAt":
      return ["pointer", "int"];
    default:
      return ["any"];
  }
}

function isHeldAs({ holding, type }: Value, wanted: Wanted): boolean {
  if (wanted === "box") return holding === "boxed" || holding === "real" || holding === "number";
  return wanted === "object" ? holding === "pointer" && !(type.kinds & NONE) : wanted === "any" || holding === wanted;
}

function fitsHolding({ holding, declared }: Value): boolean {
  const natural = representationOf(declared);
  if (holding === natural || holding === "boxed" || holding === "word" || !(declared.kinds & ~NONE)) return true;
  return holding === "number" && natural !== "pointer" && natural !== "bool";
}

function verifyFunction(target: MirFunction, module: MirModule, complain: (problem: string) => void): void {
  const holdings = new Map<number, Holding>();
  /** For each instruction that is being walked, what is defined at each jump to it. */
  const open = new Map<Instruction, Set<number>[]>();
  const loops: { loop: Instruction; before: ReadonlySet<number> }[] = [];
  const define = (values: readonly Value[], defined: Set<number>): void => {
    for (const value of values) {
      if (holdings.has(value.id)) complain(`%${value.id} is defined twice`);
      if (!fitsHolding(value)) complain(`%${value.id} cannot be held as ${value.holding}`);
      holdings.set(value.id, value.holding);
      defined.add(value.id);
    }
  };

  const checkOperands = (instruction: Instruction, defined: ReadonlySet<number>): void => {
    const { operation, operands } = instruction;
    const joined = isLoop(instruction) ? instruction : targetOf(instruction);
    const wanted = joined ? joinedValues(joined).map(({ holding }) => holding) : wantedBy(operation, operands, target);
    const count =
      joined || operation.kind === "call"
        ? wanted.length
        : operation.kind === "return"
          ? Number(target.result !== undefined)
          : undefined;
    if (count !== undefined && count !== operands.length)
      complain(`'${operation.kind}' has ${operands.length} operands, not ${count}`);
    operands.forEach((operand, index) => {
      const { id, holding } = operand;
      if (!isConstant(operand) && !defined.has(id))
        complain(`'${operation.kind}' uses %${id} where it may not be defined`);
      else if (!isConstant(operand) && holdings.get(id) !== holding)
        complain(`%${id} is used as ${holding}, but is not defined so`);
      const how = wanted[index] ?? wanted.at(-1) ?? "any";
      if (!isHeldAs(operand, how)) complain(`operand ${index + 1} of '${operation.kind}' is ${holding}, not ${how}`);
    });
    if (operation.kind === "call" && !module.functions.includes(operation.callee))
      complain("it calls a function that is gone");
    if (operation.kind === "call" && operation.tail && operation.callee.result !== target.result)
      complain("a tail call gives the wrong holding");
  };

  const walk = ({ instructions }: Region, before: ReadonlySet<number>): void => {
    let defined = new Set(before);
    if (instructions.length === 0) complain("a region is empty");
    for (const instruction of instructions) {
      const { operation, regions, continues } = instruction;
      if (continues === (instruction === instructions.at(-1)))
        complain(`'${operation.kind}' is in the wrong place in its region`);
      checkOperands(instruction, defined);
      const to = targetOf(instruction);
      if (to && (!open.has(to) || isLoop(to) !== (operation.kind === "continue")))
        complain(`'${operation.kind}' has no such target around it`);
      // Nothing that a loop defines is there after it.
      const around = [...open.keys()];
      if (to)
        open
          .get(to)
          ?.push(new Set(loops.find(({ loop }) => around.indexOf(loop) > around.indexOf(to))?.before ?? defined));
      if (regions.length > 0) {
        open.set(instruction, []);
        if (isLoop(instruction)) loops.push({ loop: instruction, before: new Set(defined) });
        define(instruction.parameters, defined);
        for (const region of regions) walk(region, defined);
        if (isLoop(instruction)) loops.pop();
        const arrivals = isLoop(instruction) ? [] : (open.get(instruction) ?? []);
        open.delete(instruction);
        if (continues !== arrivals.length > 0)
          complain(`'${operation.kind}' is wrong about whether control goes on from it`);
        defined = new Set([...(arrivals[0] ?? [])].filter((id) => arrivals.every((arrival) => arrival.has(id))));
      }
      define(instruction.results, defined);
    }
  };
  const parameters = new Set<number>();
  define(target.parameters, parameters);
  walk(target.body, parameters);
}

/** Gives what is wrong, if anything. */
export function verifyMir(module: MirModule): string[] {
  const problems: string[] = [];
  for (const target of module.functions)
    verifyFunction(target, module, (problem) => problems.push(`in ${target.name}: ${problem}`));
  return problems;
}
