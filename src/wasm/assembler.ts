// The few helpers over Binaryen that let the emitter read like the code that it makes.

import binaryen from "binaryen";
import type { RuntimeFunctionName } from "../mir/runtime-functions.js";
import { FIRST_INLINE_INT, INT_BIAS } from "./boxes.js";
import type { Linker } from "./linker.js";

/** Binaryen lets an expression stand in one place only, so build a new one for each use. */
export type Expression = binaryen.ExpressionRef;
export type MachineType = "i32" | "i64" | "f64";

const { MutableGlobals, SignExt, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, TailCall, SIMD128 } = binaryen.Features;
export const FEATURES = MutableGlobals | SignExt | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | TailCall | SIMD128;

/**
 * The runtime's globals that compiled code uses:
 *
 *   cursor, limit          the bump allocator's next free address, and the end of the free memory there
 *   stackTop, stackLimit   the top of the shadow stack, and how far it may grow
 *   place, caller          the source positions, as indices into the error table, of the latest call that may
 *                          allocate and of the latest that may recurse
 */
type RuntimeGlobal = "cursor" | "limit" | "stackTop" | "stackLimit" | "place" | "caller";

export interface Global {
  readonly name: string;
  readonly type: MachineType;
}

export function typeId(type: MachineType | undefined): binaryen.Type {
  return type === undefined ? binaryen.none : binaryen[type];
}

export class Assembler {
  readonly i32: binaryen.Module["i32"];
  readonly i64: binaryen.Module["i64"];
  readonly f64: binaryen.Module["f64"];

  constructor(
    readonly module: binaryen.Module,
    readonly linker: Linker,
  ) {
    this.i32 = module.i32;
    this.i64 = module.i64;
    this.f64 = module.f64;
  }

  int32(value: number): Expression {
    return this.i32.const(value | 0);
  }

  int64(value: bigint | number): Expression {
    return this.i64.const(BigInt.asIntN(64, BigInt(value)));
  }

  load(type: MachineType, address: Expression, offset = 0): Expression {
    return this[type].load(offset, 0, address);
  }

  store(type: MachineType, address: Expression, offset: number, value: Expression): Expression {
    return this[type].store(offset, 0, address, value);
  }

  /** The low half of a boxed value: a reference's address, or a boolean. */
  low(boxed: Expression): Expression {
    return this.i32.wrap(boxed);
  }

  hasTag(boxed: Expression, tag: number): Expression {
    return this.i32.eq(this.i32.wrap(this.i64.shr_u(boxed, this.int64(32))), this.int32(tag));
  }

  tagged(tag: number, low: Expression): Expression {
    return this.i64.or(this.i64.extend_u(low), this.int64(BigInt(tag) << 32n));
  }

  /** Boxes an integer by adding a bias. The result is valid only if the integer fits: `isNotInlineInt` tells. */
  boxInlineInt(integer: Expression): Expression {
    return this.i64.add(integer, this.int64(INT_BIAS));
  }

  unboxInlineInt(boxed: Expression): Expression {
    return this.i64.sub(boxed, this.int64(INT_BIAS));
  }

  isNotInlineInt(boxed: Expression): Expression {
    return this.i64.lt_u(boxed, this.int64(FIRST_INLINE_INT));
  }

  /** `x >= x` fails only for a NaN. On x86 it is one jump, where `x /= x` is two. `read` is called twice. */
  isNaN(read: () => Expression): Expression {
    return this.not(this.f64.ge(read(), read()));
  }

  not(condition: Expression): Expression {
    return this.i32.eqz(condition);
  }

  select(condition: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
    return this.module.select(condition, ifTrue, ifFalse);
  }

  block(statements: readonly Expression[], label: string | null = null): Expression {
    return this.module.block(label, statements);
  }

  runtime(name: RuntimeFunctionName, ...operands: Expression[]): Expression {
    return this.module.call(this.linker.require(name), operands, this.linker.resultTypeOf(name));
  }

  addGlobal(name: string, type: MachineType): Global {
    const zero = type === "i64" ? this.int64(0) : this[type].const(0);
    this.module.addGlobal(name, typeId(type), true, zero);
    return { name, type };
  }

  getGlobal(global: Global | RuntimeGlobal): Expression {
    if (typeof global === "string") return this.module.global.get(this.linker.require(global), binaryen.i32);
    return this.module.global.get(global.name, typeId(global.type));
  }

  setGlobal(global: Global | RuntimeGlobal, value: Expression): Expression {
    return this.module.global.set(typeof global === "string" ? this.linker.require(global) : global.name, value);
  }
}
