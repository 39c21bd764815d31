// Lets a long loop in code that is seldom called reach the engine's optimising compiler.
//
// V8 never swaps a running function for its optimised version. So the loop goes into a function of its own, which
// has fuel for some turns. When that is spent, it doubles the fuel and returns, and its caller calls it again.
//
// The function's first result says why it returned: 0 for more fuel, or the number of the exit that the loop took.
// Its other results are the loop's parameters, then the values of each exit in turn. Only one of those lists is set.

import { ofKinds } from "../../analysis/types/lattice.js";
import { INT } from "../../ir/kinds.js";
import { nth, zip } from "../../support/lists.js";
import { callFrequencies, MANY_TURNS } from "../analyses/frequencies.js";
import type { PassInput } from "../analyses/index.js";
import { turnsOf } from "../analyses/induction.js";
import { Builder } from "../builder.js";
import { variableAccess } from "../memory.js";
import type { Global, Instruction, MirFunction, MirModule, Region, Value } from "../nodes.js";
import { addOutlinedFunction, liveIn, MOST_PARAMETERS, relinkSources } from "../outlining.js";
import { constant, declare, isConstant, NO_VALUE, newValue } from "../values.js";
import { bodyOf, exitsOf, isLoop, type Loop, regionOf, someInstruction, targetOf } from "../walk.js";

/** A loop that is started more often than this soon runs in the optimised version of its function anyway. */
const FEW_STARTS = 50;
/** A loop with none inside it is over before its optimised version is ready, if it has fewer turns than this in all. */
const FEW_TURNS = 10_000;
const ANY_INT = ofKinds(INT);

/** `starts` is about how many times the loop is entered in a run of the program. */
function isWorthResuming(loop: Loop, starts: number): boolean {
  const turns = turnsOf(loop) ?? Number.POSITIVE_INFINITY;
  // A loop with others inside it does so much work that one more call for each start costs nothing, so it may be
  // started more often. But if it has few turns in all, its inner loops are seldom started, and are moved out
  // themselves.
  if (someInstruction(bodyOf(loop), isLoop)) return starts <= MANY_TURNS && turns * starts > FEW_STARTS;
  return starts <= FEW_STARTS && turns * starts >= FEW_TURNS;
}

function integer(builder: Builder, operator: "add" | "subtract", left: Value, right: Value): Value {
  return builder.value({ kind: "integer", operator }, [left, right], ANY_INT);
}

/** Calls `ending` on the last instruction of each region, at any depth. Any code that it builds replaces that one. */
function reroute(builder: Builder, region: Region, ending: (last: Instruction) => unknown): void {
  for (const instruction of region.instructions)
    for (const inner of instruction.regions) reroute(builder, inner, ending);
  const { instructions } = builder.body(() => ending(nth(region.instructions, -1)));
  if (instructions.length > 0) region.instructions.splice(-1, 1, ...instructions);
}

/**
 * Changes the loop in place into the body of its own function. `lists` has the values of each way to return. Here and
 * in `moveOut`, `starts` are the values with which the loop's parameters begin.
 */
function outline(
  builder: Builder,
  whole: MirFunction,
  loop: Loop,
  exits: Instruction[],
  lists: Value[][],
): MirFunction {
  const { module } = builder;
  const body = bodyOf(loop);
  const starts = loop.parameters.map((parameter) => newValue(module, parameter));
  const outside = liveIn(regionOf({ ...loop, operands: [] }));
  const fuel = newValue(module, declare(ANY_INT));
  // The tank holds one less than the fuel, so that it can start as 0.
  const access = variableAccess(`fuel#${fuel.id}`);
  const tank: Global = { name: `${whole.name}.fuel`, type: ANY_INT, holding: "int", access };
  const readTank = (): Value => builder.value({ kind: "loadGlobal", global: tank, access }, [], ANY_INT);
  const returnBy = (way: number): undefined => {
    const values = lists.flatMap((list, index) =>
      index === way ? list : list.map(({ holding }) => ({ ...NO_VALUE, holding })),
    );
    builder.end({ kind: "return" }, [constant(BigInt(way)), ...values]);
  };

  reroute(builder, body, (last) => {
    if (exits.includes(last)) returnBy(1 + exits.indexOf(last));
    else if (last.kind === "continue" && targetOf(last) === loop)
      builder.end(last.operation, [...last.operands, integer(builder, "subtract", fuel, constant(1n))]);
  });
  const refuel = (): undefined => {
    const spent = readTank();
    const more = integer(builder, "add", integer(builder, "add", spent, spent), constant(1n));
    builder.perform({ kind: "storeGlobal", global: tank, access }, [more]);
    returnBy(0);
  };
  const test = builder.body(() => builder.if(builder.compare(fuel, "equal", constant(-1n)), refuel, undefined, [0]));
  body.instructions.unshift(...test.instructions);
  loop.parameters = [...loop.parameters, fuel];
  const entry = builder.body(() => {
    loop.operands = [...starts, readTank()];
  });
  const results = [declare(ANY_INT), ...lists.flat().map(({ type, holding }) => declare(type, holding))];
  return addOutlinedFunction(
    module,
    whole,
    "loop",
    [...outside, ...starts],
    results,
    regionOf(...entry.instructions, loop),
  );
}

/** Moves a loop out, and gives the code that takes its place: a loop that calls it until it takes an exit. */
function moveOut(module: MirModule, whole: MirFunction, loop: Loop): Instruction[] {
  const builder = new Builder(module, loop.place);
  const starts = zip(loop.operands, loop.parameters);
  const exits = exitsOf(loop);
  const lists = [[...loop.parameters], ...exits.map(({ operands }) => operands.filter((value) => !isConstant(value)))];
  const callee = outline(builder, whole, loop, exits, lists);
  const outside = callee.parameters.slice(0, callee.parameters.length - starts.length);

  const turn = (again: Parameters<Builder["continue"]>[0], current: readonly Value[]): void => {
    const call = { kind: "call", callee, tail: false, traced: false } as const;
    const returned = [...builder.add(call, [...outside, ...current], callee.results)];
    const take = (): Value => nth(returned.splice(0, 1), 0);
    const way = take();
    const carried = current.map(take);
    for (const [index, { operation, operands, place }] of exits.entries()) {
      const values = operands.map((operand) => (isConstant(operand) ? operand : take()));
      builder.place = place;
      builder.if(builder.compare(way, "equal", constant(BigInt(index + 1))), () => void builder.end(operation, values));
    }
    builder.continue(again, carried);
  };
  return builder.body(() => builder.loop(starts, new Map(), turn)).instructions;
}

export function makeLoopsResumable({ module }: PassInput): void {
  for (const [whole, calls] of callFrequencies(module)) {
    const before = module.functions.length;
    const search = (region: Region, starts: number): void => {
      for (const instruction of region.instructions.slice()) {
        const isCandidate = isLoop(instruction) && isWorthResuming(instruction, starts);
        // Inner loops are moved out first. How often they start follows from the outer loop's constant bounds, and once
        // that loop is moved out, its first values are parameters and no longer constants.
        const inner = isLoop(instruction) ? starts * (turnsOf(instruction) ?? MANY_TURNS) : starts;
        for (const nested of inner <= MANY_TURNS ? instruction.regions : []) search(nested, inner);
        // In the MIR a loop is only left by a jump or a return, so it is always the last instruction of its region.
        if (isCandidate && liveIn(regionOf(instruction)).length + instruction.parameters.length <= MOST_PARAMETERS)
          region.instructions.splice(-1, 1, ...moveOut(module, whole, instruction));
      }
    };
    search(whole.body, calls);
    // Each value points at the instruction that defines it, its `source`, and some of those have now been moved.
    if (module.functions.length > before) relinkSources(whole);
  }
}
