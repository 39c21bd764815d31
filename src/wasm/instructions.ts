// Decodes the functions of a finished module, for the steps that read or patch their code.

import { CODE_SECTION, IMPORT_SECTION, Reader, type Section } from "./binary.js";

export const [UNREACHABLE, NOP, BLOCK, LOOP, IF, ELSE] = [0x00, 0x01, 0x02, 0x03, 0x04, 0x05];
export const [END, BR, BR_IF, BR_TABLE, RETURN, CALL, CALL_INDIRECT] = [0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x10, 0x11];
export const [DROP, GLOBAL_SET] = [0x1a, 0x24];

/** Offsets count from the start of the module. */
export interface WasmInstruction {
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
  readonly instructions: readonly WasmInstruction[];
}

const [MEMORY_PREFIX, VECTOR_PREFIX] = [0xfc, 0xfd];

/** What follows an opcode: how many numbers, and then how many plain bytes. */
type Immediates = readonly [numbers: number, bytes: number];

function within(opcode: number, first: number, last: number): boolean {
  return opcode >= first && opcode <= last;
}

function immediatesOf(opcode: number): Immediates {
  // f32.const and f64.const.
  if (within(opcode, 0x43, 0x44)) return [0, opcode === 0x43 ? 4 : 8];
  // Indirect calls, loads and stores.
  if (opcode === CALL_INDIRECT || opcode === 0x13 || within(opcode, 0x28, 0x3e)) return [2, 0];
  const isControl = within(opcode, BLOCK, IF) || within(opcode, BR, BR_TABLE) || within(opcode, CALL, 0x12);
  // Locals and globals; memory.size, memory.grow and the integer constants.
  return [isControl || within(opcode, 0x20, GLOBAL_SET) || within(opcode, 0x3f, 0x42) ? 1 : 0, 0];
}

function prefixedImmediatesOf(prefix: number, opcode: number): Immediates {
  // memory.copy names two memories, and memory.fill one.
  if (prefix === MEMORY_PREFIX) return [opcode === 10 ? 2 : opcode === 11 ? 1 : 0, 0];
  // A constant and a shuffle.
  if (within(opcode, 12, 13)) return [0, 16];
  const accessesMemory = opcode <= 11 || within(opcode, 84, 93);
  const namesLane = within(opcode, 21, 34) || within(opcode, 84, 91);
  return [accessesMemory ? 2 : 0, namesLane ? 1 : 0];
}

/** Reads an instruction's immediates, and gives the first. */
function readImmediates(opcode: number, reader: Reader): number {
  if (opcode === BR_TABLE) reader.list(() => reader.number());
  const isPrefix = opcode === MEMORY_PREFIX || opcode === VECTOR_PREFIX;
  const [numbers, bytes] = isPrefix ? prefixedImmediatesOf(opcode, reader.number()) : immediatesOf(opcode);
  const first = numbers > 0 ? reader.number() : 0;
  if (numbers > 1) reader.number();
  reader.offset += bytes;
  return first;
}

function instructionsOf(body: Uint8Array, start: number): WasmInstruction[] {
  const reader = new Reader(body);
  reader.list(() => [reader.number(), reader.byte()]);
  const instructions: WasmInstruction[] = [];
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
