// Resolves D's names to variables, and reports the names that are repeated, undeclared or never read.

import type { Variable } from "../../ir/nodes.js";
import type { Advice } from "../../source/diagnostics.js";
import { MAX_ERRORS } from "../../source/limits.js";
import type { Declaration } from "../../source/recorder.js";
import { Scopes } from "../../source/scopes.js";
import { type Span, textOf } from "../../source/source.js";
import { suggestSpelling } from "../../source/suggest.js";
import type { Name } from "../../source/tree.js";
import { getOrAdd } from "../../support/maps.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { BUILTINS, type Builtin } from "./builtins.js";
import { HABITS } from "./habits.js";
import { LEXICON } from "./lexicon.js";
import { FORBIDDEN_HELP } from "./strict-hints.js";

export interface Binding {
  readonly variable: Variable;
  /**
   * Set while its initial value is being lowered, to the number of functions around the declaration. Only code in a
   * deeper function sees the variable then: `var x := x + 1` reads an outer `x`, but `var f := func => f()` calls
   * itself.
   */
  initialisingAt: number | undefined;
  seenByInitialValue: boolean;
  isRead: boolean;
  isAssigned: boolean;
  /** Why it may hold none, if it has been given the result of one of NONE_GIVERS. */
  noneOrigin: string | undefined;
}

interface Undeclared {
  readonly name: Name;
  readonly advice: Advice;
  readonly inFunction: boolean;
  /** How many declarations came before it. */
  readonly position: number;
}

export class Names {
  functionDepth = 0;
  private readonly scopes: Scopes<Binding>;
  /** Where the text of each open scope starts. */
  private readonly scopeStarts: number[] = [];
  private readonly declarations: Name[] = [];
  private readonly undeclared: Undeclared[] = [];
  /** The uses of each predeclared name that have drawn no warning, in source order. */
  private readonly builtinUses = new Map<string, Set<Span>>();

  constructor(
    private readonly translation: Translation,
    private readonly skippedNames: ReadonlySet<string> | undefined,
  ) {
    this.scopes = new Scopes(translation.recorder);
  }

  openScope(extent: Span): void {
    this.scopeStarts.push(extent.start);
    this.scopes.open(extent);
  }

  closeScope(): void {
    this.scopes.close();
    this.scopeStarts.pop();
  }

  declare(name: Name, declaration: Declaration): Binding {
    const earlier = this.scopes.findHere(name.text)?.variable.span;
    if (earlier !== undefined) {
      this.translation.reporter.error(name.span, `'${name.text}' is already declared in this scope`, {
        hint: `choose another name, or assign to it: ${name.text} := ...`,
        related: { span: earlier, message: "it was declared here" },
      });
    }
    this.warnOfEarlierUses(name);
    this.declarations.push(name);
    const binding = this.bind({ name: name.text, span: name.span });
    this.translation.recorder.define(binding.variable, name.span, declaration);
    return binding;
  }

  private warnOfEarlierUses({ text, span }: Name): void {
    const uses = this.builtinUses.get(text);
    for (const use of uses ?? []) {
      if (use.start < (this.scopeStarts.at(-1) ?? 0)) continue;
      uses?.delete(use);
      this.translation.reporter.warning(use, `this is the predeclared '${text}', not the one that is declared below`, {
        hint: `to use yours, declare it above with 'var ${text}'; otherwise give yours another name`,
        related: { span, message: "yours is visible from here on" },
      });
    }
  }

  bind(variable: Variable): Binding {
    const binding = {
      variable,
      initialisingAt: undefined,
      seenByInitialValue: false,
      isRead: false,
      isAssigned: false,
      noneOrigin: undefined,
    };
    this.scopes.declare(variable.name, binding);
    return binding;
  }

  find(text: string): Binding | undefined {
    return this.scopes.findAll(text).findLast(({ initialisingAt }) => initialisingAt !== this.functionDepth);
  }

  /** The predeclared name that this one stands for, if the program has not declared its own. */
  findBuiltin(text: string): Builtin | undefined {
    return this.find(text) || this.skippedNames?.has(text) ? undefined : BUILTINS.get(text);
  }

  /** Like `findBuiltin`, for a name that is really used so. */
  useBuiltin(name: Name): Builtin | undefined {
    const builtin = this.findBuiltin(name.text);
    if (builtin === undefined) return undefined;
    this.extension(name, `the predeclared name '${name.text}'`);
    this.translation.recorder.referToLibrary(name.text, name.span);
    getOrAdd(this.builtinUses, name.text, () => new Set()).add(name.span);
    return builtin;
  }

  extension({ span }: Name, what: string, advice?: Advice): void {
    if (this.translation.strict)
      this.translation.reporter.error(span, `${what} is an extension, which --strict forbids`, advice);
  }

  resolve(name: Name, use: "read" | "assign", advice?: Advice): Variable {
    const binding = this.find(name.text);
    if (binding === undefined) {
      this.noteUndeclared(name, advice);
      return { name: name.text };
    }
    binding.isRead ||= use === "read";
    binding.isAssigned ||= use === "assign";
    binding.seenByInitialValue ||= binding.initialisingAt !== undefined;
    this.translation.recorder.refer(binding.variable, name.span);
    return binding.variable;
  }

  /** Whether a use of this undeclared name would be reported. Only the first one is. */
  isUnheardOf(text: string): boolean {
    // Looking for a similar name is costly, so it stops when no more errors would be shown.
    if (this.skippedNames?.has(text) || this.undeclared.length >= MAX_ERRORS) return false;
    return !this.undeclared.some(({ name }) => name.text === text);
  }

  /**
   * For an assignment to an undeclared name. `operator` is ":=", "=", or undefined for `+=` and its like, and `statement`
   * is positioned at it. Only a variable can be assigned to, so `sum := 0` is no misspelt `sin`.
   */
  adviceOnAssigning(
    { text, span }: Name,
    operator: string | undefined,
    statement: Span,
    value: Span,
  ): Advice | undefined {
    if (!this.isUnheardOf(text)) return undefined;
    const readsItself =
      operator === undefined ||
      textOf(value)
        .split(/[^\p{L}\p{N}_]+/u)
        .includes(text);
    // `sum = 0` is how Python makes a variable, whether or not there is a `num` already.
    const spelling = operator === "=" && !readsItself ? undefined : suggestSpelling(text, this.scopes.names());
    if (spelling !== undefined) return spelling;
    const hint = `declare it first: var ${text} := ...`;
    if (readsItself) return { hint };
    return {
      hint,
      fix: { text: `var ${text} :=`, span: span.source.span(span.start, statement.at + operator.length) },
    };
  }

  private noteUndeclared(name: Name, advice: Advice | undefined): void {
    const { text, span } = name;
    if (!this.isUnheardOf(text)) return;
    const known = [...this.scopes.names(), ...this.likelyBuiltins(span), ...LEXICON.keywords];
    const guess = advice ? undefined : adviceOnWord(name, HABITS, known);
    const isForbidden = this.translation.strict && guess?.fix && this.findBuiltin(guess.fix.text);
    this.undeclared.push({
      name,
      advice: advice ?? (isForbidden ? { hint: FORBIDDEN_HELP } : guess) ?? { hint: `declare it first: var ${text}` },
      inFunction: this.functionDepth > 0,
      position: this.declarations.length,
    });
  }

  /** A name that is not called is seldom a misspelt function: `sun` is no `sin`, but `sun(x)` may be. */
  private likelyBuiltins({ source, end }: Span): string[] {
    const isCalled = source.text[end] === "(";
    return [...BUILTINS.values()]
      .filter(({ name, arity }) => isCalled || !arity || name.length > 5)
      .map(({ name }) => name);
  }

  /** Waits for the end of the program, to tell of a declaration that comes too late or is out of reach. */
  reportUndeclared(): void {
    for (const { name, advice, inFunction, position } of this.undeclared) {
      const isSame = ({ text }: Name): boolean => text === name.text;
      const later = this.declarations.slice(position).find(isSame);
      const earlier = this.declarations.slice(0, position).findLast(isSame);
      const forward = `declare it first with 'var ${name.text}', and assign it below with '${name.text} := func ...'`;
      const tooLate = later && {
        hint: inFunction ? forward : "move its declaration up",
        related: { span: later.span, message: "it is declared here, below its use" },
      };
      const outOfReach = earlier && {
        hint: "a variable is visible from the end of its definition to the end of its block",
        related: { span: earlier.span, message: "this one is not visible there" },
      };
      // Declaring it is right even if some other block has one of this name, unless a function means the one below.
      const fix = advice.fix?.isRespelling || (later && inFunction) ? undefined : advice.fix;
      const elsewhere = tooLate ?? outOfReach;
      this.translation.reporter.error(
        name.span,
        `'${name.text}' is not declared`,
        elsewhere ? { ...elsewhere, fix } : advice,
      );
    }
  }
}
