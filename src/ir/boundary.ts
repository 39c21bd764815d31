// The names that a program shares with JavaScript, read off its `importValue` and `exportValue` primitives.

import type { NodeOf, Program, Variable } from "./nodes.js";
import { nodesIn } from "./walk.js";

export interface Boundary {
  readonly imports: readonly string[];
  /** `parameters` are known if the variable is only ever given one function literal. */
  readonly exports: readonly { readonly name: string; readonly parameters?: readonly string[] }[];
}

type Primitive = NodeOf<"primitive">;

/** The program's `importValue` and `exportValue` nodes. They are all in the top level. */
export function boundaryPrimitivesOf(program: Program): Primitive[] {
  return nodesIn(program.main.body).filter(
    (node): node is Primitive =>
      node.kind === "primitive" && (node.name === "importValue" || node.name === "exportValue"),
  );
}

function parametersOf(variable: Variable, program: Program): { parameters?: string[] } {
  const values = nodesIn(program.main.body).flatMap((node) =>
    (node.kind === "let" || node.kind === "set") && node.variable === variable ? [node.value] : [],
  );
  // `var f`, and later `f := func …`, counts too.
  const [only, ...others] = values.filter((value) => value.kind !== "constant");
  if (only?.kind !== "function" || others.length > 0 || only.definition.predeclared) return {};
  return { parameters: only.definition.parameters.map(({ name }) => name) };
}

export function boundaryOf(program: Program): Boundary {
  const imports: string[] = [];
  const exports: Boundary["exports"][number][] = [];
  for (const { operands } of boundaryPrimitivesOf(program)) {
    const [first, value] = operands;
    const name = first?.kind === "constant" ? String(first.value) : "";
    if (value === undefined) imports.push(name);
    else exports.push({ name, ...(value.kind === "get" && parametersOf(value.variable, program)) });
  }
  return { imports, exports };
}

export function hasBoundary({ imports, exports }: Boundary): boolean {
  return imports.length + exports.length > 0;
}
