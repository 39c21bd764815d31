// The calls of the user's functions that are under way at a step, and their variables.

import { Cell, type Value } from "../interpreter/values.js";
import type { FunctionDefinition, Variable } from "../ir/nodes.js";
import { quoted, type Span } from "../source/source.js";
import type { Entry, Notation } from "./notation.js";
import { isUsers, type Outline, type Position, variablesAt } from "./outline.js";
import { positionOf } from "./probing.js";
import type { Activation } from "./progress.js";
import type { Run } from "./run.js";
import type { Extent } from "./snapshot.js";
import type { Viewer } from "./viewer.js";

export interface OpenCall {
  readonly activation: Activation;
  /** Where it has got to: its step if it is the innermost, and else the call that it is waiting for. */
  readonly position: Position;
}

export interface VariableEntry extends Entry {
  readonly role: "parameter" | "captured" | "local";
}

/** Undefined if the call at that depth is of a function that the user did not write. */
export function callAt({ progress, machine, activations }: Run, depth: number): OpenCall | undefined {
  const position = depth === progress.depth ? progress.position : positionOf(machine.calls[depth]?.at);
  const activation = activations[depth];
  return position && activation && { activation, position };
}

/** The calls of the user's functions, innermost first. There may be half a million, so each is made when it is wanted. */
export class OpenCalls {
  private readonly depths: Int32Array;
  readonly length: number;

  constructor(private readonly run: Run) {
    const { progress, machine } = run;
    this.depths = new Int32Array(progress.depth + 1);
    let length = 0;
    if (progress.position) this.depths[length++] = progress.depth;
    for (let depth = progress.depth - 1; depth >= 0; depth--)
      if (positionOf(machine.calls[depth]?.at)) this.depths[length++] = depth;
    this.length = length;
  }

  /** As an array's. The last call is the top level. */
  slice(start: number, end?: number): OpenCall[] {
    return Array.from(this.depths.subarray(0, this.length).subarray(start, end)).flatMap(
      (depth) => callAt(this.run, depth) ?? [],
    );
  }

  /** From 0 for the innermost. */
  at(index: number): OpenCall | undefined {
    return this.slice(index, index + 1)[0];
  }
}

export function nameOf(definition: FunctionDefinition, { program }: Run, { topLevel }: Notation): string {
  if (definition === program.main) return topLevel;
  return definition.isArgument ? "an argument" : definition.name || "unnamed function";
}

/** A span, cut to the line of its position. */
export function extentOf(span: Span): Extent {
  const { source, at } = span;
  const { line, column } = source.locate(span);
  const lineEnd = source.text.indexOf("\n", at);
  const start = span.start < source.lineStart(at) ? at : span.start;
  return { file: source.name, line, column, start, end: lineEnd < 0 ? span.end : Math.min(span.end, lineEnd) };
}

/** Undefined if the call cannot reach the variable: it belongs to a function around, and was not captured. */
export function readVariable(variable: Variable, call: OpenCall, { watching, machine }: Run): Value | undefined {
  if (watching.captures.storageOf(variable) === "global") return machine.globals.get(variable)?.value ?? null;
  const slot = watching.slots.get(call.position.owner)?.get(variable);
  const held = slot === undefined ? undefined : call.activation.frame[slot];
  // The slot of a user's variable holds its value or its cell.
  return held instanceof Cell ? held.value : (held as Value | undefined);
}

/** The variable that a name means at a position. A function may use one of the top level that is declared below it. */
export function resolveName(name: string, position: Position, outline: Outline): Variable | undefined {
  const inScope = variablesAt(position).find(({ variable }) => variable.name === name)?.variable;
  if (inScope || !outline.parents.has(position.owner)) return inScope;
  return [...outline.topLevel].findLast((variable) => variable.name === name && isUsers(variable));
}

/** The parameters, what the function has captured, and then the other variables in the order of their declarations. */
export function variablesOf(call: OpenCall, run: Run, viewer: Viewer): VariableEntry[] {
  const { owner } = call.position;
  const own = variablesAt(call.position)
    .filter((link) => link.owner === owner)
    .map(({ variable }) => variable)
    .reverse();
  const captured = [...run.watching.captures.summaryOf(owner).captured, ...viewer.fixedCapturesOf(owner)].filter(
    (variable) => isUsers(variable) && variable.name !== owner.name && !own.some(({ name }) => name === variable.name),
  );
  const entries = (variables: readonly Variable[], role: VariableEntry["role"]): VariableEntry[] =>
    variables.flatMap((variable) => {
      const value = readVariable(variable, call, run);
      return value !== undefined && viewer.isShown(value) ? [{ name: variable.name, value, role }] : [];
    });
  // JPP gathers a tuple parameter into a variable of its own, which has the span of the parameters that stand for it.
  const isParameter = ({ span }: Variable): boolean => owner.parameters.some((parameter) => parameter.span === span);
  return [
    ...entries(own.filter(isParameter), "parameter"),
    ...entries(captured, "captured"),
    ...entries(
      own.filter((variable) => !isParameter(variable)),
      "local",
    ),
  ];
}

/** The variables of the top level that a call can use. */
export function globalsOf(call: OpenCall, top: OpenCall, run: Run, viewer: Viewer): VariableEntry[] {
  if (call.activation === top.activation) return [];
  const { outline } = run.watching;
  const inScope = new Set(variablesAt(call.position).map(({ variable }) => variable));
  const usable = variablesAt(top.position).filter(
    ({ variable }) => inScope.has(variable) || outline.topLevel.has(variable),
  );
  const names = new Set(usable.map(({ variable }) => variable.name));
  return variablesOf(top, run, viewer).filter(({ name }) => names.has(name));
}

/** At a step of kind "returned", the result under the text of its call. `call` must be the innermost. */
export function resultOf({ position, activation }: OpenCall, { progress }: Run): Entry | undefined {
  if (progress.kind !== "returned") return undefined;
  return { name: quoted(position.span), value: activation.frame[progress.resultSlot] as Value };
}
