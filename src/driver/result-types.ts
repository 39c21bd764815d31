// What a program's exports give, as TypeScript types. A type is narrower than `Value` only where inference has proved
// it, for whatever JavaScript may pass. runtime/host/to-javascript.ts says what each of D's values becomes.

import { findCaptures } from "../analysis/captures.js";
import { infer } from "../analysis/inference/infer.js";
import type { Facts } from "../analysis/inference/instances.js";
import type { TupleSite } from "../analysis/types/domain.js";
import { BIG, functionsOf, isNever, joinAll, NEVER, type Type, tuplesOf } from "../analysis/types/lattice.js";
import { within } from "../analysis/types/ranges.js";
import { boundaryPrimitivesOf } from "../ir/boundary.js";
import { ARRAY, BOOL, FUNC, INT, NONE, REAL, STRING } from "../ir/kinds.js";
import type { Program } from "../ir/nodes.js";
import { shapeKey } from "../ir/shapes.js";
import { memberName } from "./declarations.js";

const ANYTHING = "Value";
const SAFE_INTEGERS = { min: BigInt(Number.MIN_SAFE_INTEGER), max: BigInt(Number.MAX_SAFE_INTEGER) };
/** Tuples may refer to themselves, so those inside this many others are not described. */
const DEEPEST_TUPLE = 3;

const PLAIN_KINDS = [
  [INT | REAL, "number"],
  [STRING, "string"],
  [BOOL, "boolean"],
  [FUNC, "((...values: Value[]) => Value)"],
  [NONE, "null"],
] as const;

/** One type of object for each shape among the tuples. */
function objectTypes(tuples: readonly TupleSite[], depth: number): string[] {
  const shapes = new Map(tuples.flatMap(({ shape }) => (shape ? [[shapeKey(shape), shape]] : [])));
  return Array.from(shapes, ([key, { names }]) => {
    const peers = tuples.filter(({ shape }) => shape && shapeKey(shape) === key);
    const members = names.map((name, index) => {
      const element = joinAll(peers.map(({ elements }) => elements[index]?.type ?? NEVER));
      return `${name === "" ? index + 1 : memberName(name)}: ${typeScriptType(element, depth + 1)}`;
    });
    return members.length === 0 ? "Record<string, never>" : `{ ${members.join("; ")} }`;
  });
}

function typeScriptType(type: Type, depth = 0): string {
  if (isNever(type)) return "never";
  const tuples = tuplesOf(type);
  const hasUnknownTuples = tuples.some(({ shape }) => shape === undefined || depth >= DEEPEST_TUPLE);
  // An array becomes an Array or a Map, as its keys happen to be.
  if (type.opaque || type.kinds & ARRAY || hasUnknownTuples) return ANYTHING;
  const mayBeBigInt = type.kinds & BIG || (type.kinds & INT && !within(type.range, SAFE_INTEGERS));
  const plain = PLAIN_KINDS.flatMap(([kinds, name]) => (type.kinds & kinds ? name : []));
  return [...objectTypes(tuples, depth), ...plain, ...(mayBeBigInt ? ["bigint"] : [])].join(" | ");
}

function resultOf(exported: Type | undefined, facts: Facts): string {
  const callees = exported === undefined || exported.opaque ? [] : functionsOf(exported);
  // JavaScript calls a function through its entry, which inference has given every kind of argument.
  const results = callees.flatMap(({ definition }) => facts.indirectInstance(definition)?.result.type ?? []);
  return callees.length === 0 || results.length < callees.length ? ANYTHING : typeScriptType(joinAll(results));
}

/** The type of each export's result, by the export's name. */
export function resultTypesOf(program: Program): Map<string, string> {
  const facts = infer(program, findCaptures(program));
  return new Map(
    boundaryPrimitivesOf(program).flatMap(({ operands: [name, value] }) =>
      name?.kind === "constant" && value
        ? [[String(name.value), resultOf(facts.main.typing.types.get(value), facts)]]
        : [],
    ),
  );
}
