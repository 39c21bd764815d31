// Lets a long loop in code that is seldom called reach the engine's optimising compiler.
//
// V8 never swaps a running function for its optimised version. So the loop goes into a function of its own, which
// has fuel for some turns. When that is spent, it doubles the fuel and returns, and its caller calls it again.
// The function's result tells which way the loop was left, and the caller then leaves in that way.

import { BOOL_TYPE, ofKinds } from "../../analysis/types.js";
import { INT } from "../../ir/kinds.js";
import { Builder } from "../builder.js";
import { callFrequencies, MANY_TURNS, turnsOf } from "../counted-loops.js";
import type { Global, Instruction, MirFunction, MirModule, Region, Value } from "../nodes.js";
import { addPart, liveIn, loadFromScratch, MOST_PARAMETERS, storeInScratch } from "../outlining.js";
import { ABSENT, constant, newValue } from "../values.js";
import { forEachInstruction, isLoop, leaves, regionOf, someInstruction, targetOf } from "../walk.js";

/** A loop that is started more often than this soon runs in the optimised version of its function anyway. */
const FEW_STARTS = 50;
/** A loop with none inside it is over before its optimised version is ready, if it has fewer turns than this in all. */
const FEW_TURNS = 10_000;
const ANY_INT = ofKinds(INT);

function isWorthResuming(loop: Instruction, starts: number): boolean {
  const turns = turnsOf(loop) ?? Number.POSITIVE_INFINITY;
  // Beside the work of nested loops, one more call for each start costs nothing.
  if (loop.regions.some((body) => someInstruction(body, isLoop)))
    return starts <= MANY_TURNS && turns * starts > FEW_STARTS;
  return starts <= FEW_STARTS && turns * starts >= FEW_TURNS;
}

function integer(builder: Builder, operator: "add" | "subtract", left: Value, right: Value): Value {
  return builder.value({ kind: "integer", operator, checked: false }, [left, right], ANY_INT);
}

function equals(builder: Builder, left: Value, right: number): Value {
  return builder.value({ kind: "compare", operator: "equal" }, [left, constant(BigInt(right))], BOOL_TYPE);
}

/** Changes the loop in place into the body of its own function, and gives the code that takes its place. */
function moveOut(module: MirModule, whole: MirFunction, loop: Instruction): Instruction[] {
  const builder = new Builder(module, loop.place);
  const [body = regionOf()] = loop.regions;
  const { operands: firstValues, parameters: carried } = loop;
  const starts = carried.map(({ declared, holding }) => newValue(module, declared, holding));
  const outside = liveIn(regionOf({ ...loop, operands: [] }));
  // It holds one less than the fuel, so that it can start as 0.
  const tank: Global = { name: `${whole.name}.fuel`, type: ANY_INT, holding: "int", locations: [], isScratch: true };
  const fuel = newValue(module, ANY_INT, "int");
  const readTank = (): Value => builder.value({ kind: "loadGlobal", global: tank }, [], ANY_INT);
  const inside = new Set<Instruction>();
  forEachInstruction(regionOf(loop), (instruction) => inside.add(instruction));

  const exits: Instruction[] = [];
  const returnWith = (values: readonly Value[], exit: number): undefined => {
    storeInScratch(builder, values);
    builder.end({ kind: "return" }, [constant(BigInt(exit))]);
  };
  const reroute = (region: Region): void => {
    const last = region.instructions.at(-1);
    for (const instruction of region.instructions) instruction.regions.forEach(reroute);
    if (last === undefined || !(leaves(last, inside) || targetOf(last) === loop)) return;
    const ending = builder.body(() => {
      if (targetOf(last) === loop)
        builder.end(last.operation, [...last.operands, integer(builder, "subtract", fuel, constant(1n))]);
      else returnWith(last.operands, exits.push(last));
    });
    region.instructions.splice(-1, 1, ...ending.instructions);
  };
  reroute(body);
  const refuel = (): undefined => {
    const spent = readTank();
    builder.add({ kind: "storeGlobal", global: tank }, [
      integer(builder, "add", integer(builder, "add", spent, spent), constant(1n)),
    ]);
    return returnWith(carried, 0);
  };
  body.instructions.unshift(
    ...builder.body(() => builder.if(equals(builder, fuel, -1), refuel, undefined, [0])).instructions,
  );
  loop.parameters = [...carried, fuel];
  const entry = builder.body(() => {
    loop.operands = [...starts, readTank()];
  });
  const callee = addPart(module, whole, "loop", "int", [...outside, ...starts], regionOf(...entry.instructions, loop));

  const driver = builder.body(() =>
    builder.loop(
      carried.map(({ declared }, index) => [firstValues[index] ?? ABSENT, declared]),
      new Map(),
      (again, current) => {
        const taken = builder.value(
          { kind: "call", callee, tail: false, traced: false },
          [...outside, ...current],
          ANY_INT,
        );
        exits.forEach(({ operation, operands, place }, index) => {
          builder.place = place;
          builder.if(
            equals(builder, taken, index + 1),
            () => void builder.end(operation, loadFromScratch(builder, operands)),
          );
        });
        builder.continue(again, loadFromScratch(builder, carried));
      },
    ),
  );
  return driver.instructions;
}

export function makeLoopsResumable(module: MirModule): void {
  for (const [whole, calls] of callFrequencies(module)) {
    const search = (region: Region, starts: number): void => {
      for (const instruction of region.instructions.slice()) {
        const isCandidate = isLoop(instruction) && isWorthResuming(instruction, starts);
        // Inner loops go first, while the outer one can still be recognised as counted.
        const inner = isLoop(instruction) ? starts * (turnsOf(instruction) ?? MANY_TURNS) : starts;
        for (const nested of inner <= MANY_TURNS ? instruction.regions : []) search(nested, inner);
        if (isCandidate && liveIn(regionOf(instruction)).length + instruction.parameters.length <= MOST_PARAMETERS)
          region.instructions.splice(-1, 1, ...moveOut(module, whole, instruction));
      }
    };
    search(whole.body, calls);
  }
}
