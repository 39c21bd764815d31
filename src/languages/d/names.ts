// Resolves D's names to variables, and reports the names that are repeated, undeclared or never read.

import type { Variable } from "../../ir/nodes.js";
import type { Name } from "../../source/cursor.js";
import { Scopes } from "../../source/scopes.js";
import { didYouMean } from "../../source/suggest.js";
import type { Translation } from "../language.js";
import { BUILTINS, type Builtin } from "./builtins.js";
import { FOREIGN_WORDS, LEXICON } from "./lexicon.js";

export interface Binding {
  readonly variable: Variable;
  /** While its initial value is being lowered: how deep in functions that is. Only deeper code sees it. */
  initialisingAt: number | undefined;
  seenByInitialValue: boolean;
  isRead: boolean;
}

interface Undeclared {
  readonly name: Name;
  readonly hint: string | undefined;
  readonly inFunction: boolean;
  /** How many declarations came before it. */
  readonly position: number;
}

/** Looking for a similar name is costly, and only so many errors are shown. */
const MOST_SUGGESTIONS = 50;

export class Names {
  readonly scopes = new Scopes<Binding>();
  functionDepth = 0;
  private readonly declarations: Name[] = [];
  private readonly undeclared: Undeclared[] = [];

  constructor(
    private readonly translation: Translation,
    private readonly skippedNames: ReadonlySet<string> | undefined,
  ) {}

  declare(name: Name): Binding {
    const earlier = this.scopes.findHere(name.text)?.variable.span;
    if (earlier !== undefined) {
      this.translation.reporter.error(name.span, `'${name.text}' is already declared in this scope`, {
        hint: `choose another name, or assign to it: ${name.text} := ...`,
        related: { span: earlier, message: "it was declared here" },
      });
    }
    this.declarations.push(name);
    return this.bind({ name: name.text, span: name.span });
  }

  bind(variable: Variable): Binding {
    const binding = { variable, initialisingAt: undefined, seenByInitialValue: false, isRead: false };
    this.scopes.declare(variable.name, binding);
    return binding;
  }

  private find(text: string): Binding | undefined {
    return this.scopes.findAll(text).findLast(({ initialisingAt }) => initialisingAt !== this.functionDepth);
  }

  /** The predeclared name that this one stands for, if the program has not declared its own. */
  builtin(name: Name): Builtin | undefined {
    const builtin = this.find(name.text) || this.skippedNames?.has(name.text) ? undefined : BUILTINS.get(name.text);
    if (builtin) this.extension(name, `the predeclared name '${name.text}'`);
    return builtin;
  }

  extension({ span }: Name, what: string, hint?: string): void {
    if (this.translation.strict)
      this.translation.reporter.error(span, `${what} is an extension, which --strict forbids`, { hint });
  }

  resolve(name: Name, use: "read" | "assign", hint?: string): Variable {
    const binding = this.find(name.text);
    if (binding !== undefined) {
      binding.isRead ||= use === "read";
      binding.seenByInitialValue ||= binding.initialisingAt !== undefined;
      return binding.variable;
    }
    const isNew = !this.skippedNames?.has(name.text) && !this.undeclared.some((other) => other.name.text === name.text);
    if (isNew && this.undeclared.length < MOST_SUGGESTIONS) {
      const suggestion =
        hint ??
        FOREIGN_WORDS.get(name.text) ??
        didYouMean(name.text, [...this.scopes.names(), ...BUILTINS.keys(), ...LEXICON.keywords]) ??
        `declare it first: var ${name.text}${use === "assign" ? " := ..." : ""}`;
      this.undeclared.push({
        name,
        hint: suggestion,
        inFunction: this.functionDepth > 0,
        position: this.declarations.length,
      });
    }
    return { name: name.text };
  }

  /** Waits for the end of the program, to tell of a declaration that comes too late or is out of reach. */
  reportUndeclared(): void {
    for (const { name, hint, inFunction, position } of this.undeclared) {
      const isSame = ({ text }: Name): boolean => text === name.text;
      const later = this.declarations.slice(position).find(isSame);
      const earlier = this.declarations.slice(0, position).findLast(isSame);
      const forward = `declare it first with 'var ${name.text}', and assign it below with '${name.text} := func ...'`;
      const advice = later
        ? {
            hint: inFunction ? forward : "move its declaration up",
            related: { span: later.span, message: "it is declared here, below its use" },
          }
        : earlier
          ? {
              hint: "a variable is visible from the end of its definition to the end of its block",
              related: { span: earlier.span, message: "this one is not visible there" },
            }
          : { hint };
      this.translation.reporter.error(name.span, `'${name.text}' is not declared`, advice);
    }
  }
}
