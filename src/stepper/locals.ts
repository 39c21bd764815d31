// The variables of the calls under way, as text for the end of a failure's report.

import { positionText } from "../../runtime/host/report.js";
import { Closure, type Value } from "../interpreter/values.js";
import { locate } from "../source/source.js";
import type { Entry, Notation } from "./notation.js";
import type { Run } from "./run.js";
import { nameOf, type OpenCall, OpenCalls, variablesOf } from "./stack.js";
import { Viewer } from "./viewer.js";

/** Of a deep recursion, the start and the end say the most. */
const INNERMOST_CALLS = 6;
const OUTERMOST_CALLS = 4;
const MOST_VARIABLES = 60;
const MOST_CAPTURED = 4;
const WIDTH = 70;

/** There are no arrows here, so a closure's text has what it captured: `func(x) with step = 10`. */
function textOf(value: Value, viewer: Viewer): string {
  const view = viewer.view(value);
  if ("text" in view || view.kind !== "function") return viewer.text(value, WIDTH);
  const captured = view
    .entries(0, MOST_CAPTURED)
    .map((entry) => `${entry.name} = ${viewer.text(entry.value, WIDTH / 2)}`);
  return `${view.title} with ${captured.join(", ")}${view.size > MOST_CAPTURED ? ", …" : ""}`;
}

function linesOf(call: OpenCall, run: Run, viewer: Viewer): string[] {
  const { owner, span } = call.position;
  // `var f := func …` needs no line to say that f is the function f.
  const isDefinition = ({ name, value }: Entry): boolean =>
    value instanceof Closure && viewer.definitionOf(value).name === name && "text" in viewer.view(value);
  const variables = variablesOf(call, run, viewer).filter(
    (entry) => entry.role === "parameter" || !isDefinition(entry),
  );
  const lines = variables.slice(-MOST_VARIABLES).map(({ name, value, role }) => {
    const remark = role === "local" ? "" : `  (${role === "parameter" ? "argument" : role})`;
    return `    ${name} = ${textOf(value, viewer)}${remark}`;
  });
  if (variables.length > lines.length) lines.unshift(`    … ${variables.length - lines.length} earlier variables`);
  const heading = `${nameOf(owner, run, viewer.notation)}, at ${positionText(locate(span))}`;
  return [heading, ...(lines.length > 0 ? lines : ["    no variables"])];
}

/** Innermost first. */
export function localsText(run: Run, notation: Notation): string {
  const viewer = new Viewer(run.watching, notation);
  const calls = new OpenCalls(run);
  const describe = (some: readonly OpenCall[]): string[] => some.flatMap((call) => linesOf(call, run, viewer));
  const folded = calls.length - INNERMOST_CALLS - OUTERMOST_CALLS;
  if (folded <= 1) return describe(calls.slice(0)).join("\n");
  const [inner, outer] = [calls.slice(0, INNERMOST_CALLS), calls.slice(-OUTERMOST_CALLS)];
  return [...describe(inner), `… ${folded} more calls`, ...describe(outer)].join("\n");
}
