// Tells the engine which branches lead to slow paths. Without that it takes a call on a slow path for as
// likely as the fast one, and keeps a loop's variables in memory for the call's sake.
//
// Binaryen's API cannot attach hints, and its passes turn branches around. So they are read off the finished
// code: a path is slow if it goes straight to one of the runtime's cold functions.

import { runtimeFunctionsThat } from "../mir/runtime-functions.js";
import { customSection, encodeNumber } from "./binary.js";
import {
  BLOCK,
  BR,
  BR_IF,
  BR_TABLE,
  CALL,
  ELSE,
  END,
  type FunctionBody,
  IF,
  LOOP,
  RETURN,
  RETURN_CALL,
  RETURN_CALL_INDIRECT,
  UNREACHABLE,
  type WasmInstruction,
} from "./instructions.js";
import { RUNTIME_PREFIX } from "./linker.js";

const SLOW_NAMES = new Set(runtimeFunctionsThat(({ isCold }) => isCold).map((name) => RUNTIME_PREFIX + name));

/** Nothing that follows one of these says anything about the path that leads to it. */
const ORDINARY_EXITS = new Set([RETURN, RETURN_CALL, RETURN_CALL_INDIRECT, BR_TABLE]);

/** For each branch with one slow side: its offset in the body, and whether it is likely to be taken. */
function hintsFor({ start, instructions }: FunctionBody, isSlow: (callee: number) => boolean): [number, boolean][] {
  const hints: [number, boolean][] = [];
  // The walk goes backwards, so it knows whether the code after each open block is slow, and the code ahead.
  const open: { slowAfter: boolean; slowElse?: boolean }[] = [];
  const loopEnds = new Set<WasmInstruction>();
  const openers: number[] = [];
  for (const instruction of instructions) {
    if (instruction.opcode >= BLOCK && instruction.opcode <= IF) openers.push(instruction.opcode);
    else if (instruction.opcode === END && openers.pop() === LOOP) loopEnds.add(instruction);
  }
  let slow = false;
  for (const instruction of instructions.toReversed()) {
    const { opcode, offset, operand } = instruction;
    // For a conditional branch: whether the path is slow if it is taken. `slow` is then about the other path.
    let slowIfTaken: boolean | undefined;
    if (opcode === END) open.push({ slowAfter: slow && !loopEnds.has(instruction) });
    else if (opcode === UNREACHABLE || (opcode === CALL && isSlow(operand))) slow = true;
    else if (ORDINARY_EXITS.has(opcode)) slow = false;
    else if (opcode === BR) slow = open.at(-1 - operand)?.slowAfter ?? false;
    else if (opcode === BR_IF) slowIfTaken = open.at(-1 - operand)?.slowAfter ?? false;
    else if (opcode === BLOCK || opcode === LOOP) open.pop();
    else if (opcode === ELSE) {
      const slowAfter = open.pop()?.slowAfter ?? false;
      open.push({ slowAfter, slowElse: slow });
      slow = slowAfter;
    } else if (opcode === IF) {
      const arms = open.pop();
      [slowIfTaken, slow] = [slow, arms?.slowElse ?? arms?.slowAfter ?? false];
    }
    if (slowIfTaken === undefined) continue;
    if (slowIfTaken !== slow) hints.push([offset - start, slow]);
    slow &&= slowIfTaken;
  }
  return hints.reverse();
}

/** The whole section, or no bytes if there is nothing to say. */
export function branchHints(bodies: readonly FunctionBody[], names: ReadonlyMap<number, string>): Uint8Array {
  const entries = bodies
    .map((body) => ({ index: body.index, hints: hintsFor(body, (callee) => SLOW_NAMES.has(names.get(callee) ?? "")) }))
    .filter(({ hints }) => hints.length > 0)
    .map(({ index, hints }) => [
      index,
      hints.length,
      ...hints.flatMap(([offset, likely]) => [offset, 1, Number(likely)]),
    ]);
  if (entries.length === 0) return new Uint8Array();
  return customSection(
    "metadata.code.branch_hint",
    Uint8Array.from([entries.length, ...entries.flat()].flatMap(encodeNumber)),
  );
}
