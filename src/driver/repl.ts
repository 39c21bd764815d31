// The state of a REPL: each entry is a program that sees the variables of those before it.

import { RuntimeError } from "../../runtime/host/errors.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { type Environment, Interrupt } from "../interpreter/machine.js";
import type { Variable } from "../ir/nodes.js";
import { conventionsOf, lower } from "../languages/d/lower.js";
import { parse } from "../languages/d/parser.js";
import { CompileError } from "../source/diagnostics.js";
import { Front, type SourceOptions } from "./translate.js";

export type Verdict =
  | { readonly kind: "done" | "interrupted" }
  /** An unfinished entry's error is the one to show if no more text comes. */
  | { readonly kind: "unfinished" | "failed"; readonly error: CompileError | RuntimeError };

export class Repl {
  private readonly interpreter: Interpreter;
  private variables = new Map<string, Variable>();

  constructor(
    private readonly options: Pick<SourceOptions, "strict" | "bigint">,
    environment: Environment,
  ) {
    this.interpreter = new Interpreter(conventionsOf(options.bigint ?? false), environment, true);
  }

  enter(text: string): Verdict {
    const front = new Front(text, { ...this.options, language: "d", fileName: "<repl>" });
    // An entry that does not compile declares nothing.
    const variables = new Map(this.variables);
    try {
      const tree = front.stage(() => parse(front.cursor(), true));
      const program = front.stage(() => lower(tree, front.translation, variables));
      this.variables = variables;
      this.interpreter.run(program);
      return { kind: "done" };
    } catch (error) {
      if (error instanceof Interrupt) return { kind: "interrupted" };
      if (!(error instanceof CompileError || error instanceof RuntimeError)) throw error;
      return { kind: front.reporter.isUnfinished ? "unfinished" : "failed", error };
    }
  }
}
