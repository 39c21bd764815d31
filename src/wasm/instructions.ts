// Decodes the functions of a finished module, for the steps that read or patch their code.

import { CODE_SECTION, IMPORT_SECTION, Reader, type Section } from "./binary.js";

export const [UNREACHABLE, NOP, BLOCK, LOOP, IF, ELSE] = [0x00, 0x01, 0x02, 0x03, 0x04, 0x05];
export const [END, BR, BR_IF, BR_TABLE, RETURN, CALL, CALL_INDIRECT] = [0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x10, 0x11];
export const [RETURN_CALL, RETURN_CALL_INDIRECT] = [0x12, 0x13];
export const [DROP, GLOBAL_SET] = [0x1a, 0x24];
/** Blocks, branches and calls. */
export const CONTROL_OPCODES = [
  UNREACHABLE,
  BLOCK,
  LOOP,
  IF,
  ELSE,
  END,
  BR,
  BR_IF,
  BR_TABLE,
  RETURN,
  CALL,
  CALL_INDIRECT,
  RETURN_CALL,
  RETURN_CALL_INDIRECT,
];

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

/** The first of the prefixes. The only other one that our modules have is that of vectors. */
const MEMORY_PREFIX = 0xfc;

/** What follows an opcode: some numbers, and then some plain bytes. */
interface Immediates {
  readonly numbers: number;
  readonly bytes: number;
}

function within(opcode: number, first: number, last: number): boolean {
  return opcode >= first && opcode <= last;
}

function immediatesOf(opcode: number): Immediates {
  // f32.const and f64.const.
  if (within(opcode, 0x43, 0x44)) return { numbers: 0, bytes: opcode === 0x43 ? 4 : 8 };
  // Indirect calls, loads and stores.
  if (opcode === CALL_INDIRECT || opcode === RETURN_CALL_INDIRECT || within(opcode, 0x28, 0x3e))
    return { numbers: 2, bytes: 0 };
  const isControl = within(opcode, BLOCK, IF) || within(opcode, BR, BR_TABLE) || within(opcode, CALL, RETURN_CALL);
  // Locals and globals; memory.size, memory.grow and the integer constants.
  return { numbers: isControl || within(opcode, 0x20, GLOBAL_SET) || within(opcode, 0x3f, 0x42) ? 1 : 0, bytes: 0 };
}

/** By opcode, for those without a prefix. */
const IMMEDIATES = Array.from({ length: MEMORY_PREFIX }, (_, opcode) => immediatesOf(opcode));

function prefixedImmediatesOf(prefix: number, opcode: number): Immediates {
  // memory.copy names two memories, and memory.fill one.
  if (prefix === MEMORY_PREFIX) return { numbers: opcode === 10 ? 2 : opcode === 11 ? 1 : 0, bytes: 0 };
  // A constant and a shuffle.
  if (within(opcode, 12, 13)) return { numbers: 0, bytes: 16 };
  const accessesMemory = opcode <= 11 || within(opcode, 84, 93);
  const namesLane = within(opcode, 21, 34) || within(opcode, 84, 91);
  return { numbers: accessesMemory ? 2 : 0, bytes: namesLane ? 1 : 0 };
}

function instructionsOf(body: Uint8Array, start: number, wanted: ReadonlySet<number> | undefined): WasmInstruction[] {
  const reader = new Reader(body);
  reader.list(() => [reader.number(), reader.byte()]);
  const instructions: WasmInstruction[] = [];
  while (reader.offset < body.length) {
    const offset = start + reader.offset;
    const opcode = reader.byte();
    if (opcode === BR_TABLE) reader.list(() => reader.number());
    const { numbers, bytes } = IMMEDIATES[opcode] ?? prefixedImmediatesOf(opcode, reader.number());
    const operand = numbers > 0 ? reader.number() : 0;
    if (numbers > 1) reader.number();
    reader.offset += bytes;
    if (wanted?.has(opcode) ?? true) instructions.push({ opcode, offset, end: start + reader.offset, operand });
  }
  return instructions;
}

/** `sections` are views of `binary`. If some opcodes are `wanted`, other instructions are left out. */
export function functionBodies(
  binary: Uint8Array,
  sections: readonly Section[],
  wanted?: ReadonlySet<number>,
): FunctionBody[] {
  const read = (section: number): Reader => new Reader(sections.find(({ id }) => id === section)?.content);
  // Our modules import nothing but functions.
  const imports = read(IMPORT_SECTION).number();
  const code = read(CODE_SECTION);
  return code.list((index) => {
    const body = code.sized();
    const start = body.byteOffset - binary.byteOffset;
    return { index: imports + index, start, instructions: instructionsOf(body, start, wanted) };
  });
}
