// Checks that "this will fail when it runs" is never false: the interpreter runs a copy of the program that prints a
// mark whenever it gets past a place with that warning.

import { Input } from "../../runtime/host/input.js";
import { seedOf } from "../../runtime/host/options.js";
import { Output } from "../../runtime/host/output.js";
import { positionText } from "../../runtime/host/report.js";
import { warningsOf } from "../../src/driver/check.js";
import { Front } from "../../src/driver/translate.js";
import type { InterpretOptions } from "../../src/index.js";
import { Interpreter } from "../../src/interpreter/interpreter.js";
import * as ir from "../../src/ir/build.js";
import type { Node, Program, Site } from "../../src/ir/nodes.js";
import { locate, type Span } from "../../src/source/source.js";
import { observe } from "./observe.js";

const MARK = "\u0001passed\u0001";

/** These fields of the IR hold no code, and some are compared by identity. */
const LEAVES = new Set(["variable", "parameters", "site", "span", "shape"]);

/**
 * The program with a mark after each operation at `span`. One operation of the source may be several nodes with one span,
 * such as a check inside a call. Then only the outermost is marked, since that ends when the user's operation does.
 */
function marked(program: Program, span: Span): Program {
  const isHere = ({ span: { source, start, end, at }, messages }: Site): boolean =>
    source === span.source &&
    start === span.start &&
    end === span.end &&
    at === span.at &&
    Object.keys(messages).length > 0;
  const mark = (): Node => ir.primitive("write", [ir.constant(MARK)], ir.site(span));
  const markBefore = (node: Node): Node => ir.block([mark(), node]);
  const markAfter = (node: Node): Node => ir.using(node, (value) => markBefore(value()));

  function markedNode(node: Node): Node | undefined {
    if (node.kind === "chain") {
      const done = node.steps.findLastIndex(({ site }) => isHere(site)) + 1;
      if (done === 0) return undefined;
      return ir.chain(markAfter({ ...node, steps: node.steps.slice(0, done) }), node.steps.slice(done));
    }
    if (!("site" in node) || !isHere(node.site)) return undefined;
    switch (node.kind) {
      case "if":
        return { ...node, consequent: markBefore(node.consequent), alternative: markBefore(node.alternative) };
      case "while":
      case "count":
      case "each":
        return ir.block([{ ...node, body: markBefore(node.body) }, mark()]);
      case "call":
        return markAfter({ ...node, tail: false });
      default:
        return markAfter(node);
    }
  }

  function copy(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(copy);
    if (typeof part !== "object" || part === null) return part;
    const replacement = "kind" in part ? markedNode(part as Node) : undefined;
    const fields = (): unknown[][] =>
      Object.entries(part).map(([key, value]) => [key, LEAVES.has(key) ? value : copy(value)]);
    return replacement ?? Object.fromEntries(fields());
  }
  return copy(program) as Program;
}

/** Whether a run of the program gets past the operation at `span`, and does not fail there later. */
export async function runsThrough(program: Program, span: Span, options: InterpretOptions): Promise<boolean> {
  const copy = marked(program, span);
  const { output, error } = await observe(async (write) => {
    const environment = { input: new Input(options.input), output: new Output(write), seed: seedOf(options.seed) };
    new Interpreter(copy, environment).run(copy);
  });
  return output.includes(MARK) && !error?.startsWith(`${positionText(locate(span))}:`);
}

/** How many warnings of certain failure a program draws, and those of them that a run shows to be false. */
export async function checkWarnings(
  source: string,
  options: InterpretOptions,
): Promise<{ drawn: number; disproved: string[] }> {
  const front = new Front(source, options);
  const program = front.program();
  warningsOf(front, program);
  const warnings = front.reporter.entries().filter(({ message }) => message.startsWith("this will fail"));
  const disproved: string[] = [];
  for (const { span, message } of warnings) {
    if (await runsThrough(program, span, options)) disproved.push(`${positionText(locate(span))}: ${message}`);
  }
  return { drawn: warnings.length, disproved };
}
