// Inferred types as text, for `dwasm dump types` and the playground.
//
// A function is analysed once for each way that it is called. The code calls each an instance, and the listing a
// version.

import { TYPE_INT, TYPE_TUPLE } from "../../../runtime/protocol.js";
import { ARRAY, FUNC, INT, NONE, TUPLE, typeCodes } from "../../ir/kinds.js";
import type { FunctionDefinition, Program, Shape, Variable } from "../../ir/nodes.js";
import type { Annotations } from "../../ir/print.js";
import { nodesIn } from "../../ir/walk.js";
import { type Listing, type ListingLine, listingText } from "../../source/listing.js";
import { locate, type Span } from "../../source/source.js";
import type { Captures } from "../captures.js";
import type { TupleSite } from "../types/domain.js";
import {
  arraysOf,
  BIG,
  functionsOf,
  isNever,
  joinAll,
  NEVER,
  representationOf,
  type Type,
  tuplesOf,
} from "../types/lattice.js";
import { INT32, INT64 } from "../types/ranges.js";
import type { Analysed } from "./infer.js";
import { type Facts, type Imprecision, type Instance, reachableInstances } from "./instances.js";
import { MOST_SEPARATE_SITES } from "./solver.js";

const SHOWN_DEPTH = 2;
const SHOWN_ALTERNATIVES = 4;

/** The language's own word for a type, without the article that its error messages may want. */
function nameOf(typeCode: number, program: Program): string {
  return (program.typeNames[typeCode] ?? "").replace(/^an? /, "");
}

/** A bound that is only the limit of the language's integers says nothing, and is left out. */
function integerText({ range: { min, max } }: Type, program: Program): string {
  const name = nameOf(TYPE_INT, program);
  const limits = program.integers === "wrapping" ? INT32 : INT64;
  if (min === max) return `${name} ${min}`;
  if (min <= limits.min && max >= limits.max) return name;
  return `${name} ${min <= limits.min ? "" : min}..${max >= limits.max ? "" : max}`;
}

/**
 * Whether to show an element of a tuple. In a type of its own, a front end hides an element from the user by giving it
 * no name, or a name with a space in it.
 */
function isShown({ names, typeCode }: Shape, index: number): boolean {
  return typeCode === TYPE_TUPLE || /^\S+$/.test(names[index] ?? "");
}

function alternatives(texts: readonly string[]): string {
  const distinct = [...new Set(texts)];
  return [...distinct.slice(0, SHOWN_ALTERNATIVES), ...(distinct.length > SHOWN_ALTERNATIVES ? ["…"] : [])].join(" | ");
}

export function typeText(type: Type, program: Program, depth = 0): string {
  if (type.opaque) return "anything";
  if (isNever(type)) return "nothing";
  const inner = (part: Type): string => typeText(part, program, depth + 1);
  const tupleText = ({ shape }: TupleSite): string => {
    const name = nameOf(shape?.typeCode ?? TYPE_TUPLE, program);
    if (shape === undefined || depth >= SHOWN_DEPTH - 1) return name;
    const peers = tuplesOf(type).filter((other) => other.shape === shape);
    const element = (index: number): string => inner(joinAll(peers.map((peer) => peer.elements[index]?.type ?? NEVER)));
    const shown = shape.names.flatMap((label, index) =>
      isShown(shape, index) ? `${label && `${label}: `}${element(index)}` : [],
    );
    return shown.length === 0 && shape.typeCode !== TYPE_TUPLE ? name : `${name} {${shown.join(", ")}}`;
  };
  const parts = typeCodes(type.kinds).map((code) => {
    if (1 << code === INT) return integerText(type, program);
    if (1 << code === TUPLE) return alternatives(tuplesOf(type).map(tupleText));
    if (1 << code === FUNC)
      return alternatives(functionsOf(type).map(({ definition }) => `func ${definition.name}`.trim()));
    if (1 << code !== ARRAY || depth >= SHOWN_DEPTH) return nameOf(code, program);
    return `${nameOf(code, program)} of (${inner(joinAll(arraysOf(type).map(({ elements }) => elements.type)))})`;
  });
  return [...parts, ...(type.kinds & BIG ? ["big int"] : [])].join(" | ");
}

function typeIn(instance: Instance, variable: Variable, facts: Facts, captures: Captures): Type {
  const storage = captures.storageOf(variable);
  if (!facts.inferred || storage === "global" || storage === "cell") return facts.sharedType(variable);
  return instance.typing.reads.get(variable) ?? instance.typing.writes.get(variable) ?? NEVER;
}

const HOLDINGS = {
  int: "unboxed i64",
  real: "unboxed f64",
  bool: "unboxed i32",
  pointer: "an unboxed reference",
  number: "in an f64, where a real needs no box",
};

/** Says how compiled code holds a variable of this type, and why if it is boxed. */
function holding(type: Type, inCell: boolean): string {
  if (isNever(type)) return "never set";
  if (inCell) return "boxed in a cell, because it changes after a function captures it";
  const representation = representationOf(type);
  if (representation !== "boxed") return HOLDINGS[representation];
  if (type.kinds & BIG) return "boxed, because it may outgrow 64 bits";
  return type.kinds === NONE ? "a constant" : "boxed, because it has more than one type";
}

function variablesOf(definition: FunctionDefinition): Variable[] {
  const declared = nodesIn(definition.body).flatMap((node) =>
    node.kind === "let" || node.kind === "count" || node.kind === "each" ? [node.variable] : [],
  );
  return [...definition.parameters, ...declared].filter((variable) => variable.span !== undefined);
}

const ROLES = {
  shared: "called directly",
  inline: "typed for one call",
  indirect: "called indirectly, so its arguments arrive boxed",
};

function listInstance(instance: Instance, program: Program, captures: Captures, facts: Facts): ListingLine[] {
  const { definition, parameters, result } = instance;
  const { name, span } = definition;
  const operands = definition.parameters.flatMap((parameter, index) =>
    parameter.span ? `${parameter.name}: ${typeText(parameters[index]?.type ?? NEVER, program, 1)}` : [],
  );
  const head =
    instance === facts.main
      ? [{ text: "top level" }]
      : [
          { text: `func ${name}(${operands.join(", ")}) gives ${typeText(result.type, program, 1)}`, span },
          { text: `  line ${locate(span).line}, ${ROLES[instance.role]}`, span },
        ];
  const rows = variablesOf(definition).map((variable) => {
    const type = typeIn(instance, variable, facts, captures);
    const line = variable.span && locate(variable.span).line;
    const held = holding(type, captures.storageOf(variable) === "cell");
    return { text: `    ${variable.name} (line ${line}): ${typeText(type, program)} — ${held}`, span: variable.span };
  });
  return [...head, ...rows];
}

function listUncalled(name: string, span: Span): Listing {
  return [
    { text: `func ${name}`, span },
    { text: `  line ${locate(span).line}, never called`, span },
  ];
}

function listImprecision(imprecision: Imprecision, program: Program): ListingLine {
  const { span } = imprecision;
  let what: string;
  if (imprecision.kind === "group") {
    const { members, kind } = imprecision.group;
    const name = nameOf(Math.log2(kind), program);
    what = `${name}s from more than ${MOST_SEPARATE_SITES} places can get here, so all ${members.length} are taken together`;
  } else {
    const whose =
      imprecision.kind === "loop" ? "the variables that this loop assigns" : "the values that this function reads";
    what = `${whose} took too long to settle, so they share one type`;
  }
  return { text: `  line ${locate(span).line}: ${what}`, span };
}

/** Each version of each function that the user wrote, with its variables. Versions that read the same are listed once. */
export function listTypes({ program, captures, facts }: Analysed): Listing {
  // A function that `isArgument` was made by a front end, to delay an argument that is passed by name.
  const written = [...captures.functions.keys()].filter(({ predeclared, isArgument }) => !predeclared && !isArgument);
  // The copies of a generic function have one span, and are listed as versions of it.
  const versions = new Map(written.map(({ span, name }) => [span, { name, listings: new Map<string, Listing>() }]));
  for (const instance of reachableInstances(facts)) {
    const listing = listInstance(instance, program, captures, facts);
    const { span, predeclared, isArgument } = instance.definition;
    if (!predeclared && !isArgument) versions.get(span)?.listings.set(listingText(listing), listing);
  }
  const sections = [...versions].flatMap(([span, { name, listings }]) =>
    listings.size > 0 ? [...listings.values()] : [listUncalled(name, span)],
  );
  const imprecisions = facts.imprecisions.filter((each) => each.kind !== "group" || each.group.parent === undefined);
  if (imprecisions.length > 0)
    sections.push([
      { text: "where precision was lost" },
      ...imprecisions.map((each) => listImprecision(each, program)),
    ]);
  return sections.flatMap((section) => [{ text: "" }, ...section]).slice(1);
}

/** The types of all versions of a function together, for the IR printer. */
export function typeAnnotations({ program, captures, facts }: Analysed): Annotations {
  const types = new Map<object, Type>();
  const add = (key: object, type: Type): void => void types.set(key, joinAll([types.get(key) ?? NEVER, type]));
  for (const instance of reachableInstances(facts)) {
    add(instance.definition, instance.result.type);
    for (const variable of variablesOf(instance.definition)) add(variable, typeIn(instance, variable, facts, captures));
  }
  const text = (key: object): string | undefined => {
    const type = types.get(key);
    return type && typeText(type, program, 1);
  };
  return { variable: text, result: text };
}
