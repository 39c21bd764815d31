// Tells a reader of a listing why some of the user's functions are not in it.

import type { FunctionDefinition } from "../ir/nodes.js";
import { nodesIn } from "../ir/walk.js";
import type { Listing } from "../source/listing.js";
import { locate } from "../source/source.js";
import type { MirModule } from "./nodes.js";

/** A comment line for each function that has no code of its own. `comment` is the listing's mark for a comment. */
export function listOmittedFunctions({ program, functions, lowered }: MirModule, comment: string): Listing {
  // The copies of a generic function have one span, and count as one function.
  const kept = new Set(functions.map(({ definition }) => definition.span));
  const called = new Set(Array.from(lowered, ({ span }) => span));
  const all: FunctionDefinition[] = [program.main];
  for (const { body } of all) for (const node of nodesIn(body)) if (node.kind === "function") all.push(node.definition);
  // The user wrote neither the predeclared functions, nor the thunks (`isArgument`) that delay arguments passed by
  // name.
  const omitted = all.filter(({ span, predeclared, isArgument }) => !kept.has(span) && !predeclared && !isArgument);
  return Array.from(new Map(omitted.map(({ span, name }) => [span, name])), ([span, name]) => {
    const fate = called.has(span) ? "was inlined into its callers" : "is never called, so it has no code";
    return { text: `${comment} ${name ? `'${name}'` : "the function"} (line ${locate(span).line}) ${fate}`, span };
  });
}
