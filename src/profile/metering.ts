// Makes a copy of the compiled runtime that counts its own work, so that no function of the runtime need know of profiles.
//
// Each function adds up the cost of its instructions in a local, and adds that to the current account as it returns:
//
//   (func $f                                       (func $f
//     a; b                                           block
//     if  c; return  end                becomes        work += cost of a and b; a; b
//     d)                                               if  work += cost of c; c; br 1  end
//                                                      work += cost of d; d
//                                                    end
//                                                    memory[account] += work)
//
// A function that has a cause of its own, such as the collector's entry, also changes the account while it runs.

import { ACCOUNT_BYTES, COLLECTOR, OWN_CODE, ROW_BYTES } from "../../runtime/heap/accounts.js";
import { fromBase64, toBase64 } from "../support/base64.js";
import { nth } from "../support/lists.js";
import { getOrAdd } from "../support/maps.js";
import {
  CODE_SECTION,
  CUSTOM_SECTION,
  concatenate,
  encodeNumber,
  HEADER_BYTES,
  Reader,
  type Section,
  sized,
  splitSections,
} from "../wasm/binary.js";
import {
  BLOCK,
  BR,
  BR_IF,
  BR_TABLE,
  CALL,
  CALL_INDIRECT,
  ELSE,
  END,
  type FunctionBody,
  functionBodies,
  GLOBAL_SET,
  IF,
  LOOP,
  RETURN,
  type WasmInstruction,
} from "../wasm/instructions.js";
import type { Runtime } from "../wasm/runtime.js";
import { causeOfRuntimeFunction } from "./causes.js";
import { BULK_BYTE, BULK_CALL, HOST_COSTS, USUAL_HOST_COST, WASM_COSTS } from "./costs.js";

const [TYPE_SECTION, FUNCTION_SECTION] = [1, 3];
const [FUNCTION_NAMES, GLOBAL_NAMES] = [1, 7];
const [I32, I64, NO_RESULT] = [0x7f, 0x7e, 0x40];
const [SELECT, LOCAL_GET, LOCAL_SET, LOCAL_TEE, GLOBAL_GET] = [0x1b, 0x20, 0x21, 0x22, 0x23];
const [I64_LOAD, I64_STORE, MEMORY_GROW, I32_CONST, I64_CONST, F64_CONST] = [0x29, 0x37, 0x40, 0x41, 0x42, 0x44];
const [I64_GT_U, I32_ADD, I32_AND, I64_ADD, I64_MUL, I64_EXTEND_U] = [0x56, 0x6a, 0x71, 0x7c, 0x7e, 0xad];
const [MEMORY_PREFIX, MEMORY_COPY, MEMORY_FILL] = [0xfc, 10, 11];
/** Quotients and remainders of i32 and i64, and the square root and quotient of f64. */
const DIVISIONS = [0x6d, 0x6e, 0x6f, 0x70, 0x7f, 0x80, 0x81, 0x82, 0x9f, 0xa3];
/** The alignment and the offset of an access to an account. */
const WHOLE_WORD = [3, 0];

/** After a call that did this much work, the host is given a turn. */
const LONG_WORK = 100_000;

/** What runtime/heap/profile.ts defines. Metered code uses these, and they are not metered. */
const OWN_NAMES = ["Account", "Array", "Collector", "Copy", "Growth", "Miss", "Tick"].map((name) => `profile${name}`);

const I32_WRAP = 0xa7;
/** The functions that may copy the array that is their first operand, and whether each appends to it. */
const ON_SHARED_ARRAYS: Readonly<Record<string, boolean>> = { arrayAppend: true, arrayJoin: true, materialise: false };

function signed(value: number): number[] {
  const [low, rest] = [value & 0x7f, value >> 7];
  return rest === (low & 0x40 ? -1 : 0) ? [low] : [low | 0x80, ...signed(rest)];
}

/** The names in one part of the name section, by index, without the prefix that they all have. */
function namesIn(sections: readonly Section[], part: number): Map<number, string> {
  const reader = sections
    .filter(({ id }) => id === CUSTOM_SECTION)
    .map(({ content }) => new Reader(content))
    .find((each) => each.name() === "name");
  while (reader && !reader.atEnd) {
    const [id, names] = [reader.byte(), new Reader(reader.sized())];
    if (id === part) return new Map(names.list(() => [names.number(), names.name().replace(/^\w+\./, "")] as const));
  }
  return new Map();
}

function indexOfName(names: ReadonlyMap<number, string>, wanted: string): number[] {
  const [index] = [...names].find(([, name]) => name === wanted) ?? [];
  if (index === undefined) throw new Error(`the runtime has no '${wanted}'`);
  return encodeNumber(index);
}

function endsStretch({ opcode }: WasmInstruction): boolean {
  return [LOOP, IF, ELSE, END, BR, BR_IF, BR_TABLE, RETURN].includes(opcode);
}

interface Signature {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
}

class Meter {
  readonly sections: readonly Section[];
  private readonly bodies: readonly FunctionBody[];
  private readonly names: ReadonlyMap<number, string>;
  private readonly getAccount: readonly number[];
  private readonly setAccount: readonly number[];

  constructor(private readonly binary: Uint8Array) {
    this.sections = splitSections(binary.subarray(HEADER_BYTES));
    this.bodies = functionBodies(binary, this.sections);
    this.names = namesIn(this.sections, FUNCTION_NAMES);
    const account = indexOfName(namesIn(this.sections, GLOBAL_NAMES), "profileAccount");
    this.getAccount = [GLOBAL_GET, ...account];
    this.setAccount = [GLOBAL_SET, ...account];
  }

  codeSection(): Uint8Array {
    const read = (wanted: number): Reader => new Reader(this.sections.find(({ id }) => id === wanted)?.content);
    const [types, functions] = [read(TYPE_SECTION), read(FUNCTION_SECTION)];
    const signatures = types.list((): Signature => {
      types.byte();
      return { parameters: types.list(() => types.byte()), results: types.list(() => types.byte()) };
    });
    const bodies = functions.list((index) => this.body(nth(this.bodies, index), nth(signatures, functions.number())));
    const content = concatenate([Uint8Array.from(encodeNumber(bodies.length)), ...bodies.map(sized)]);
    return concatenate([Uint8Array.of(CODE_SECTION), sized(content)]);
  }

  private call(name: string): number[] {
    return [CALL, ...indexOfName(this.names, name)];
  }

  private costOf({ opcode, operand }: WasmInstruction): number {
    if (opcode === CALL && operand < nth(this.bodies, 0).index)
      return HOST_COSTS[this.names.get(operand) ?? ""] ?? USUAL_HOST_COST;
    if (opcode === CALL || opcode === CALL_INDIRECT) return WASM_COSTS.call;
    if (opcode === IF || opcode === BR_IF || opcode === BR_TABLE) return WASM_COSTS.branch;
    if (opcode >= GLOBAL_GET && opcode <= MEMORY_GROW) return WASM_COSTS.memory;
    if (DIVISIONS.includes(opcode)) return WASM_COSTS.division;
    return opcode <= F64_CONST && opcode !== SELECT ? 0 : WASM_COSTS.other;
  }

  /** Code that changes the account to the one for a cause, and keeps the old one in a local. */
  private enter(cause: number, overrides: boolean, saved: readonly number[]): number[] {
    if (cause === COLLECTOR) return [...this.getAccount, LOCAL_SET, ...saved, ...this.call("profileCollector")];
    const step = [I32_CONST, ...signed(cause * ACCOUNT_BYTES)];
    const hasCause = [...this.getAccount, I32_CONST, ...signed(ROW_BYTES - 1), I32_AND];
    const change = overrides
      ? [I32_CONST, ...signed(-ROW_BYTES), I32_AND, ...step]
      : [I32_CONST, 0, ...step, ...hasCause, SELECT];
    return [...this.getAccount, LOCAL_TEE, ...saved, ...change, I32_ADD, ...this.setAccount];
  }

  /** Code that notes which array a function is about to work on, if it is one that may have to copy that. */
  private noteArray(name: string, [first]: readonly number[]): number[] {
    if (!Object.hasOwn(ON_SHARED_ARRAYS, name)) return [];
    const address = first === I64 ? [LOCAL_GET, 0, I32_WRAP] : [LOCAL_GET, 0];
    return [...address, I32_CONST, Number(ON_SHARED_ARRAYS[name]), ...this.call("profileArray")];
  }

  /** Code to stand before `memory.copy` or `memory.fill`, whose last operand, the length, is on the stack. */
  private beforeBulk(isCopy: boolean, work: readonly number[], length: readonly number[]): number[] {
    const bytes = [LOCAL_GET, ...length];
    const cost = [
      ...bytes,
      I64_EXTEND_U,
      I64_CONST,
      ...signed(BULK_BYTE),
      I64_MUL,
      I64_CONST,
      ...signed(BULK_CALL),
      I64_ADD,
    ];
    const charge = isCopy
      ? [...bytes, ...cost, ...this.call("profileCopy")]
      : [...cost, LOCAL_GET, ...work, I64_ADD, LOCAL_SET, ...work];
    return [LOCAL_TEE, ...length, ...charge];
  }

  private instructions(instructions: readonly WasmInstruction[], work: number[], length: number[]): number[] {
    const code: number[] = [];
    let stretch: number[] = [];
    let cost = 0;
    let depth = 0;
    for (const instruction of instructions) {
      const { opcode, offset, end } = instruction;
      const bulk = opcode === MEMORY_PREFIX ? this.binary[offset + 1] : undefined;
      if (bulk === MEMORY_COPY || bulk === MEMORY_FILL)
        stretch.push(...this.beforeBulk(bulk === MEMORY_COPY, work, length));
      stretch.push(...(opcode === RETURN ? [BR, ...encodeNumber(depth)] : this.binary.subarray(offset, end)));
      if (opcode === CALL && this.names.get(instruction.operand) === "heapChanged")
        stretch.push(...this.call("profileGrowth"));
      cost += this.costOf(instruction);
      depth += opcode === END ? -1 : Number(opcode === BLOCK || opcode === LOOP || opcode === IF);
      if (!endsStretch(instruction)) continue;
      if (cost > 0) code.push(LOCAL_GET, ...work, I64_CONST, ...signed(cost), I64_ADD, LOCAL_SET, ...work);
      code.push(...stretch);
      stretch = [];
      cost = 0;
    }
    return code;
  }

  private body({ index, start, instructions }: FunctionBody, { parameters, results }: Signature): Uint8Array {
    const name = this.names.get(index) ?? "";
    const original = this.binary.subarray(start, nth(instructions, -1).end);
    if (OWN_NAMES.includes(name)) return original;
    const reader = new Reader(original);
    const groups = reader.list(() => [reader.number(), reader.byte()] as const);
    const count = groups.reduce((sum, [locals]) => sum + locals, parameters.length);
    const [work, saved, length] = [encodeNumber(count), encodeNumber(count + 1), encodeNumber(count + 2)];
    const locals = [...groups, [1, I64], [2, I32]] as const;
    const { cause, overrides } = causeOfRuntimeFunction(name);
    const isLong = [LOCAL_GET, ...work, I64_CONST, ...signed(LONG_WORK), I64_GT_U];
    return Uint8Array.from([
      ...encodeNumber(locals.length),
      ...locals.flatMap(([number, type]) => [...encodeNumber(number), type]),
      ...(cause === OWN_CODE ? [] : this.enter(cause, overrides, saved)),
      ...this.noteArray(name, parameters),
      // The body's own last `end` closes this block.
      ...[BLOCK, results[0] ?? NO_RESULT, ...this.instructions(instructions, work, length)],
      ...[...this.getAccount, ...this.getAccount, I64_LOAD, ...WHOLE_WORD],
      ...[LOCAL_GET, ...work, I64_ADD, I64_STORE, ...WHOLE_WORD],
      ...(cause === OWN_CODE ? [] : [LOCAL_GET, ...saved, ...this.setAccount]),
      ...(instructions.some(({ opcode }) => opcode === LOOP)
        ? [...isLong, IF, NO_RESULT, ...this.call("profileTick"), END]
        : []),
      END,
    ]);
  }
}

const copies = new Map<Runtime, Runtime>();

export function metered(runtime: Runtime): Runtime {
  return getOrAdd(copies, runtime, () => {
    const binary = fromBase64(runtime.code);
    const meter = new Meter(binary);
    const sections = meter.sections.map(({ id, whole }) => (id === CODE_SECTION ? meter.codeSection() : whole));
    const uses = Object.entries(runtime.uses).map(([name, used]) => [name, [...used, ...OWN_NAMES]]);
    const code = toBase64(concatenate([binary.subarray(0, HEADER_BYTES), ...sections]));
    return { ...runtime, code, uses: Object.fromEntries(uses) };
  });
}
