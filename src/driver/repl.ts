// The state of a REPL: each entry is a program that sees the variables of those before it.

import { RuntimeError } from "../../runtime/host/errors.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { literalOf } from "../interpreter/literals.js";
import { type Environment, Interrupt } from "../interpreter/machine.js";
import { textOf } from "../interpreter/text.js";
import type { Value } from "../interpreter/values.js";
import type { Program, Variable } from "../ir/nodes.js";
import type { Tree } from "../languages/d/ast.js";
import { BUILTINS } from "../languages/d/builtins.js";
import { conventionsOf, lower } from "../languages/d/lower.js";
import { parse } from "../languages/d/parser.js";
import { CompileError, type Diagnostic } from "../source/diagnostics.js";
import { type Completions, completionsAfter } from "./repl-completion.js";
import { Front, type SourceOptions } from "./translate.js";

interface ReplOptions extends Pick<SourceOptions, "strict" | "bigint"> {
  /** Show the strings in a value as literals, so that "1" and 1 look different. */
  readonly quotesStrings: boolean;
  /** Gets an entry's warnings before it runs. */
  readonly warn: (warnings: readonly Diagnostic[]) => void;
}

export type Verdict =
  | { readonly kind: "done" | "unfinished" | "skipped" | "help" | "quit" }
  | { readonly kind: "interrupted"; readonly place: Interrupt["place"] }
  | { readonly kind: "failed"; readonly error: CompileError | RuntimeError };

/** How each predeclared name is written. */
export const LIBRARY_USAGES: readonly string[] = Array.from(BUILTINS.values(), ({ usage }) => usage);

/** A variable of the same name wins. */
const COMMAND = /^\s*(?<word>help|quit|exit)(\s*\(\s*\))?\s*;?\s*$/;

/** A line that reads as the rest of a block: it is blank or indented, or closes something. */
const CONTINUATION = /^($|\s|end\b|else\b|[)\]}])/;

/** An entry whose last block or bracket is still open. */
interface OpenEntry {
  readonly text: string;
  /** What to say if no more text comes. Unset once the entry has failed, and only its end is being waited for. */
  readonly error: CompileError | undefined;
}

export class Repl {
  private readonly interpreter: Interpreter;
  private variables = new Map<string, Variable>();
  private open: OpenEntry | undefined;
  /** Holds the function that an expression at the top level is passed to. */
  private readonly show: Variable | undefined;

  constructor(
    private readonly options: ReplOptions,
    environment: Environment,
  ) {
    const conventions = conventionsOf(options.bigint ?? false);
    this.interpreter = new Interpreter(conventions, environment, true);
    if (!options.quotesStrings) return;
    this.show = { name: "show" };
    this.interpreter.define(this.show, (value: Value) => {
      const checkInterrupt = (): void => {
        if (environment.isInterrupted?.()) throw new Interrupt();
      };
      if (value !== null)
        environment.output.send(`${textOf(value, conventions.realStyle, checkInterrupt, literalOf)}\n`);
    });
  }

  get isUnfinished(): boolean {
    return this.open?.error !== undefined;
  }

  /** Forgets an unfinished entry, and gives its error. */
  abandon(): CompileError | undefined {
    const error = this.open?.error;
    this.open = undefined;
    return error;
  }

  complete(line: string): Completions {
    const values = new Map([...this.variables].map(([name, variable]) => [name, this.interpreter.read(variable)]));
    return completionsAfter(line, this.isUnfinished ? (this.open?.text ?? "") : "", values, this.options.strict);
  }

  enter(line: string): Verdict {
    const hasFailed = this.open !== undefined && !this.isUnfinished;
    if (hasFailed && !CONTINUATION.test(line)) this.open = undefined;
    const word = this.open ? undefined : COMMAND.exec(line)?.groups?.word;
    if (word !== undefined && !this.variables.has(word)) return { kind: word === "help" ? "help" : "quit" };

    const isSkipping = hasFailed && this.open !== undefined;
    const text = `${this.open?.text ?? ""}${line}\n`;
    this.open = undefined;
    const front = new Front(text, { ...this.options, language: "d", fileName: "<repl>" });
    let tree: Tree | undefined;
    try {
      const parsed = front.stage(() => {
        tree = parse(front.cursor(), true);
        return tree;
      });
      if (!isSkipping) return this.run(parsed, front);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      if (front.reporter.isUnfinished && !isSkipping) {
        this.open = { text, error };
        return { kind: "unfinished" };
      }
      // The lines that were meant for the failed block must not run on their own.
      const entries = front.reporter.entries();
      if (tree?.unbalanced || entries.some(({ unfinished }) => unfinished)) this.open = { text, error: undefined };
      const mistakes = error.diagnostics.filter((_, index) => !entries[index]?.unfinished);
      if (!isSkipping) return { kind: "failed", error: new CompileError(mistakes) };
    }
    return { kind: line.trim() === "" ? "done" : "skipped" };
  }

  /** Runs a file as `dwasm run` would. Its variables stay, and those that it did not get to are none. */
  load(source: string, fileName: string): Verdict {
    return this.attempt(() => {
      const program = new Front(source, { ...this.options, language: "d", fileName }).program();
      const { body } = program.main;
      for (const node of body.kind === "block" ? body.body : [])
        if (node.kind === "let" && node.variable.span) this.variables.set(node.variable.name, node.variable);
      return program;
    });
  }

  private run(tree: Tree, front: Front): Verdict {
    return this.attempt(() => {
      // An entry that does not compile declares nothing.
      const variables = new Map(this.variables);
      const program = front.stage(() => lower(tree, front.translation, variables, this.show));
      this.variables = variables;
      this.options.warn(front.reporter.diagnostics());
      return program;
    });
  }

  private attempt(translate: () => Program): Verdict {
    try {
      this.interpreter.run(translate());
      return { kind: "done" };
    } catch (error) {
      if (error instanceof Interrupt) return { kind: "interrupted", place: error.place };
      if (error instanceof CompileError || error instanceof RuntimeError) return { kind: "failed", error };
      throw error;
    }
  }
}
