// Builds a call of the runtime from its row in runtime-functions.ts: how each operand is passed, and which arrays
// the call reads or writes.

import { joinAll, restrict, type Type } from "../analysis/types/lattice.js";
import { ARRAY } from "../ir/kinds.js";
import { zip } from "../support/lists.js";
import type { Builder } from "./builder.js";
import { arrayAccess, IMMUTABLE } from "./memory.js";
import type { Value } from "./nodes.js";
import { nameAndRule } from "./operations.js";
import { type ArgumentsOf, holdingOf, RUNTIME_FUNCTIONS, type RuntimeFunctionName } from "./runtime-functions.js";
import { declare, NONE_VALUE } from "./values.js";

/** `type` is that of the result, if the function has one. The result is unboxed as far as that type allows. */
export function callRuntime<Name extends RuntimeFunctionName>(
  builder: Builder,
  name: Name,
  operands: ArgumentsOf<Name, Value>,
  type?: Type,
): Value {
  return callAnyRuntime(builder, name, operands, type);
}

/** As `callRuntime`, for a `name` that is not a literal, so that TypeScript cannot check the number of operands. */
export function callAnyRuntime(
  builder: Builder,
  name: RuntimeFunctionName,
  operands: readonly Value[],
  type?: Type,
): Value {
  const { takes, gives } = RUNTIME_FUNCTIONS[name];
  const arrays: Type[] = [];
  const passed = zip(operands, takes).map(([operand, entry]) => {
    const [, passing] = nameAndRule(entry);
    // Both mean an array whose memory the call may touch: the first is passed boxed, and the second as its address.
    if (passing === "array" || passing === "arrayPointer") arrays.push(restrict(operand.type, ARRAY));
    return builder.convert(operand, holdingOf(passing));
  });
  const operation = {
    kind: "runtime",
    name,
    access: arrays.length > 0 ? arrayAccess(joinAll(arrays)) : IMMUTABLE,
  } as const;
  if (gives === undefined || gives === "never") {
    builder.perform(operation, passed);
    return gives === "never" ? builder.unreachable() : NONE_VALUE;
  }
  if (type === undefined) throw new Error(`the result of '${name}' needs a type`);
  return builder.unbox(builder.value(operation, passed, declare(type, gives)));
}
