// Decodes the functions of a finished module, for the steps that read or patch their code.

import { CODE_SECTION, IMPORT_SECTION, Reader, type Section } from "./binary.js";

export const [UNREACHABLE, NOP, BLOCK, LOOP, IF, ELSE] = [0x00, 0x01, 0x02, 0x03, 0x04, 0x05];
export const [END, BR, BR_IF, BR_TABLE, RETURN, CALL, CALL_INDIRECT] = [0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x10, 0x11];
export const [DROP, GLOBAL_SET] = [0x1a, 0x24];

/** Offsets count from the start of the module. */
export interface Instruction {
  readonly opcode: number;
  readonly offset: number;
  readonly end: number;
  /** The first immediate, such as the index of the function that is called. */
  readonly operand: number;
}

export interface FunctionBody {
  /** Among all functions, the imported ones included. */
  readonly index: number;
  /** Where the declarations of its locals start. */
  readonly start: number;
  readonly instructions: readonly Instruction[];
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

function instructionsOf(body: Uint8Array, start: number): Instruction[] {
  const reader = new Reader(body);
  reader.list(() => [reader.number(), reader.byte()]);
  const instructions: Instruction[] = [];
  while (!reader.atEnd) {
    const offset = start + reader.offset;
    const opcode = reader.byte();
    const operand = readImmediates(opcode, reader);
    instructions.push({ opcode, offset, end: start + reader.offset, operand });
  }
  return instructions;
}

/** `sections` are views of `binary`. Our modules import nothing but functions. */
export function functionBodies(binary: Uint8Array, sections: readonly Section[]): FunctionBody[] {
  const read = (wanted: number): Reader => new Reader(sections.find(({ id }) => id === wanted)?.content);
  const imports = read(IMPORT_SECTION).number();
  const code = read(CODE_SECTION);
  return code.list((index) => {
    const body = code.sized();
    const start = body.byteOffset - binary.byteOffset;
    return { index: imports + index, start, instructions: instructionsOf(body, start) };
  });
}
