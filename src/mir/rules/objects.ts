// The rules for booleans, strings, records (tuples and closures), and the keys that a loop over an array visits.

import type { Shape } from "../../ir/nodes.js";
import { positionIn } from "../../ir/shapes.js";
import type { EmptyRecord, Value } from "../nodes.js";
import { constant, offsetOf, sameDescriptor } from "../values.js";
import { type Rule, rule } from "./rule.js";

/**
 * The descriptor, which is a tuple's shape (its element names) or a closure's code, of a record that is a constant or
 * was made in this function.
 */
function knownRecord({ constant: known, source }: Value): EmptyRecord | undefined {
  if (source?.kind === "allocate") return source.operation;
  return typeof known === "object" && known !== null ? known : undefined;
}

function knownShape(tuple: Value): Shape | undefined {
  const descriptor = knownRecord(tuple)?.descriptor;
  return descriptor && "names" in descriptor ? descriptor : undefined;
}

export const OBJECT_RULES: readonly Rule[] = [
  rule("not of a boolean", ["not"], ({ operands: [{ constant: known }] }) =>
    typeof known === "boolean" ? constant(!known) : undefined,
  ),
  rule("`and` or `or` with a constant", ["logic"], ({ operation: { operator }, operands: [left, right] }) => {
    const [known, other] = typeof left.constant === "boolean" ? [left, right] : [right, left];
    if (typeof known.constant !== "boolean" || operator === "xor") return undefined;
    return known.constant === (operator === "and") ? other : known;
  }),
  rule("equality of two strings", ["compareStrings"], ({ operation: { operator }, operands: [left, right] }) => {
    const isEquality = operator === "equal" || operator === "notEqual";
    if (!isEquality || typeof left.constant !== "string" || typeof right.constant !== "string") return undefined;
    return constant((left.constant === right.constant) === (operator === "equal"));
  }),
  rule("the length of a string", ["stringLength"], ({ operands: [{ constant: known }] }) =>
    typeof known === "string" ? constant(BigInt([...known].length)) : undefined,
  ),
  rule("the length of a new tuple", ["tupleLength"], ({ operands: [{ source }] }) =>
    source?.kind === "allocate" ? constant(BigInt(source.operands.length)) : undefined,
  ),
  rule("the descriptor of a new record", ["hasDescriptor"], ({ operation, operands: [operand] }) => {
    const record = knownRecord(operand);
    return record && constant(sameDescriptor(record.descriptor, operation.descriptor));
  }),
  // A brand marks a tuple as being of a named type. It is the `typeCode` of the tuple's shape.
  rule("the brand of a new tuple", ["hasBrand"], ({ operation, operands: [tuple] }) => {
    const shape = knownShape(tuple);
    return shape && constant(shape.typeCode === operation.brand);
  }),
  rule("an element of a new tuple", ["findField"], ({ operation, operands: [tuple] }) => {
    const shape = knownShape(tuple);
    const position = shape ? positionIn(shape, operation.key) : -1;
    return position < 0 ? undefined : offsetOf(position);
  }),
  // A loop over an array lists the keys first, unless they are just 1 to n. Then the list is none.
  rule("without a list, a key is its position", ["keyAt"], ({ operands: [keys, position] }) =>
    keys.constant === null ? position : undefined,
  ),
];
