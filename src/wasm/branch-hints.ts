// Tells the engine which branches lead to slow paths. Without that it takes a call on a slow path for as
// likely as the fast one, and keeps a loop's variables in memory for the call's sake.
//
// Binaryen's API cannot attach hints, and its passes turn branches around. So they are read off the finished
// code: a path is slow if it goes straight to one of the runtime's slow functions.

import { RUNTIME_PREFIX, type RuntimeFunction } from "./assembler.js";
import { CODE_SECTION, customSection, encodeNumber, IMPORT_SECTION, Reader, type Section } from "./binary.js";

const SLOW_FUNCTIONS: readonly RuntimeFunction[] = [
  "refill",
  "boxInt",
  "unboxWide",
  "arrayGet",
  "arraySet",
  "arrayPush",
  "keyList",
  "bigArithmetic",
];
const SLOW_NAMES = new Set(SLOW_FUNCTIONS.map((name) => RUNTIME_PREFIX + name));

const [UNREACHABLE, BLOCK, LOOP, IF, ELSE, END, BR, BR_IF, BR_TABLE, RETURN, CALL] = [
  0, 2, 3, 4, 5, 11, 12, 13, 14, 15, 16,
];

interface Instruction {
  readonly opcode: number;
  readonly offset: number;
  readonly operand: number;
}

/** Reads an instruction's immediates, and gives the first. */
function readImmediates(opcode: number, reader: Reader): number {
  const within = (first: number, last: number): boolean => opcode >= first && opcode <= last;
  if (opcode === BR_TABLE) reader.list(() => reader.number());
  if (opcode === 0x43 || opcode === 0x44) reader.offset += opcode === 0x43 ? 4 : 8;
  const takesTwo = opcode === 0x11 || opcode === 0x13 || within(0x28, 0x3e);
  const takesOne =
    within(BLOCK, IF) || within(BR, BR_TABLE) || within(CALL, 0x12) || within(0x20, 0x24) || within(0x3f, 0x42);
  const first = takesOne || takesTwo || opcode === 0xfc ? reader.number() : 0;
  // After 0xFC, 10 is memory.copy and 11 is memory.fill, with two memories and one.
  const more = opcode === 0xfc ? (first === 10 ? 2 : Number(first === 11)) : Number(takesTwo);
  for (let index = 0; index < more; index++) reader.number();
  return first;
}

function instructionsOf(body: Uint8Array): Instruction[] {
  const reader = new Reader(body);
  reader.list(() => [reader.number(), reader.byte()]);
  const instructions: Instruction[] = [];
  while (!reader.atEnd) {
    const { offset } = reader;
    const opcode = reader.byte();
    instructions.push({ opcode, offset, operand: readImmediates(opcode, reader) });
  }
  return instructions;
}

/** For each branch with one slow side: its offset in the body, and whether it is likely to be taken. */
function hintsFor(body: Uint8Array, isSlow: (callee: number) => boolean): [number, boolean][] {
  const hints: [number, boolean][] = [];
  // The walk goes backwards, so it knows whether the code after each open block is slow, and the code ahead.
  const open: { slowAfter: boolean; slowElse?: boolean }[] = [];
  const code = instructionsOf(body);
  const loopEnds = new Set<Instruction>();
  const openers: number[] = [];
  for (const instruction of code) {
    if (instruction.opcode >= BLOCK && instruction.opcode <= IF) openers.push(instruction.opcode);
    else if (instruction.opcode === END && openers.pop() === LOOP) loopEnds.add(instruction);
  }
  let slow = false;
  for (const instruction of code.reverse()) {
    const { opcode, offset, operand } = instruction;
    let taken: boolean | undefined;
    if (opcode === END) open.push({ slowAfter: slow && !loopEnds.has(instruction) });
    else if (opcode === UNREACHABLE || (opcode === CALL && isSlow(operand))) slow = true;
    else if (opcode === RETURN || opcode === BR_TABLE) slow = false;
    else if (opcode === BR) slow = open.at(-1 - operand)?.slowAfter ?? false;
    else if (opcode === BR_IF) taken = open.at(-1 - operand)?.slowAfter ?? false;
    else if (opcode === BLOCK || opcode === LOOP) open.pop();
    else if (opcode === ELSE) {
      const slowAfter = open.pop()?.slowAfter ?? false;
      open.push({ slowAfter, slowElse: slow });
      slow = slowAfter;
    } else if (opcode === IF) {
      const arms = open.pop();
      [taken, slow] = [slow, arms?.slowElse ?? arms?.slowAfter ?? false];
    }
    if (taken === undefined) continue;
    if (taken !== slow) hints.push([offset, slow]);
    slow &&= taken;
  }
  return hints.reverse();
}

/** The whole section, or no bytes if there is nothing to say. */
export function branchHints(sections: readonly Section[], names: Section | undefined): Uint8Array {
  const read = (section: Section | undefined): Reader => new Reader(section?.content ?? new Uint8Array());
  const nameReader = read(names);
  const nameOf = new Map(nameReader.list(() => [nameReader.number(), nameReader.name()] as const));
  const imports = read(sections.find(({ id }) => id === IMPORT_SECTION)).number();
  const code = read(sections.find(({ id }) => id === CODE_SECTION));
  const entries = code
    .list((index) => ({
      index: imports + index,
      hints: hintsFor(code.sized(), (callee) => SLOW_NAMES.has(nameOf.get(callee) ?? "")),
    }))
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
