// L4850's globals. Any of them may be unbound when it is read, or be rebound later; but most are functions that
// are defined once before anything runs. Those become constants of the IR, so that calls to them are direct.

import * as ir from "../../ir/build.js";
import { NONE } from "../../ir/kinds.js";
import type { Node, Variable } from "../../ir/nodes.js";
import type { Declaration } from "../../source/recorder.js";
import type { Span } from "../../source/source.js";
import type { Suggestion } from "../../source/suggest.js";
import type { Name } from "../../source/tree.js";
import { getOrAdd } from "../../support/maps.js";
import { Code, type Prelude } from "../code.js";
import { adviceOnWord } from "../habits.js";
import type { Translation } from "../language.js";
import { warnUnread } from "../warnings.js";
import { PREDEFINED_NAMES, predefinedValue } from "./builtins.js";
import { HABITS } from "./habits.js";
import type { Lists } from "./lists.js";
import type { Whole } from "./loading.js";

interface Global {
  /** Its span is where it is first bound, if it ever is. */
  readonly variable: { readonly name: string; span?: Span };
  readonly firstUse: Name;
  isRead: boolean;
  /** Whether some read may come before its definition has run. */
  isReadEarly: boolean;
}

/** Looking for a similar name is costly, and one unbound name ends a program. */
const MOST_SUGGESTIONS = 50;

export class Globals {
  private readonly globals = new Map<string, Global>();
  /** The positions of the items that certainly bind each name. */
  private readonly binders = new Map<string, number[]>();
  /** For each item, the position of the first one from there on that runs code. */
  private readonly nextToRun: number[] = [];
  private readonly constants = new Map<string, Node>();
  private readonly suggestions = new Map<string, Suggestion>();
  /** The globals that `assign` binds, by where it first does. */
  private readonly assigned = new Map<Global, Name>();
  /** The index of the top-level item that is being lowered. */
  position = 0;

  constructor(
    private readonly program: Whole,
    private readonly prelude: Prelude,
    private readonly lists: Lists,
    private readonly translation: Translation,
  ) {
    const { items } = program;
    items.forEach((item, position) => {
      const isDefinition = item.kind === "defunc" || item.kind === "defclass";
      const name = isDefinition ? item.name : item.kind === "assign" ? item.target : undefined;
      if (name) getOrAdd(this.binders, name.text, () => []).push(position);
      // A literal is what a `load` leaves behind.
      if (isDefinition || item.kind === "literal") return;
      while (this.nextToRun.length <= position) this.nextToRun.push(position);
    });
  }

  private find(name: Name): Global {
    return getOrAdd(this.globals, name.text, () => ({
      variable: { name: name.text },
      firstUse: name,
      isRead: false,
      isReadEarly: false,
    }));
  }

  private isDefinedInTime(text: string): boolean {
    const binder = this.binders.get(text)?.[0];
    return binder !== undefined && binder < (this.nextToRun[this.position] ?? Number.POSITIVE_INFINITY);
  }

  isNeverBound(text: string): boolean {
    return !this.binders.has(text) && !this.program.assigned.has(text);
  }

  mayBeUnbound(text: string): boolean {
    return !this.isDefinedInTime(text) && !PREDEFINED_NAMES.includes(text);
  }

  /** `locals` gives the other names in sight. */
  read(name: Name, locals: () => string[]): Node {
    const { text, span } = name;
    const global = this.find(name);
    this.record(name);
    global.isRead = true;
    global.isReadEarly ||= !this.isDefinedInTime(text);
    const value = (): Node => ir.get(global.variable);
    if (!this.mayBeUnbound(text)) return value();
    const hint = this.isNeverBound(text) ? this.suggest(name, locals).hint : "it is used before it gets its value";
    return new Code(span).ifElse(ir.is(value(), NONE), ir.raise(span, `'${text}' is not defined`, hint), value());
  }

  /** Tells editors of a use. */
  record(name: Name): void {
    const { recorder } = this.translation;
    if (this.isNeverBound(name.text)) {
      if (PREDEFINED_NAMES.includes(name.text)) recorder.referToLibrary(name.text, name.span);
    } else {
      recorder.refer(this.find(name).variable, name.span);
    }
  }

  private suggest(name: Name, locals: () => string[]): Suggestion {
    const known = (): string[] => [...locals(), ...this.binders.keys(), ...PREDEFINED_NAMES, "true", "false"];
    return getOrAdd(
      this.suggestions,
      name.text,
      () =>
        (this.suggestions.size < MOST_SUGGESTIONS ? adviceOnWord(name, HABITS, known()) : undefined) ?? {
          hint: `give it a value first: assign 1 to ${name.text}`,
        },
    );
  }

  /** The variable of a name that a definition or an `assign` binds here. */
  bind(name: Name, declaration: Declaration): Variable {
    const global = this.find(name);
    global.variable.span ??= name.span;
    if (declaration.kind === "variable" && !this.assigned.has(global)) this.assigned.set(global, name);
    this.translation.recorder.define(global.variable, name.span, { ...declaration, sight: "everywhere" });
    return global.variable;
  }

  variable(name: Name): Variable {
    return this.find(name).variable;
  }

  /** Call it once every use is known. A loaded file may bind globals for other programs than this one. */
  warn(): void {
    const { reporter, source } = this.translation;
    for (const [text, { variable, firstUse }] of this.globals) {
      if (variable.span !== undefined || PREDEFINED_NAMES.includes(text)) continue;
      reporter.warning(
        firstUse.span,
        `'${text}' is not defined anywhere`,
        this.suggest(firstUse, () => []),
      );
    }
    for (const [{ isRead }, name] of this.assigned) {
      if (isRead || name.span.source !== source) continue;
      warnUnread(name, reporter, "'assign' made it a new global, as no variable of this name is in sight");
    }
  }

  /** Binds a name to a function. Call it once every read is known. */
  define(name: Name, value: Node): Node {
    const { variable, isReadEarly } = this.find(name);
    const isConstant =
      !isReadEarly && this.binders.get(name.text)?.length === 1 && !this.program.assigned.has(name.text);
    if (!isConstant) return ir.set(variable, value);
    this.constants.set(name.text, value);
    return ir.none();
  }

  /** Other values first, so that the functions stand together with the helpers and all see each other. */
  declarations(): Node[] {
    const all = [...this.globals].map(([name, { variable, firstUse }]) => {
      const expansion = { name, code: new Code(firstUse.span), prelude: this.prelude, lists: this.lists };
      const value =
        this.constants.get(name) ?? (PREDEFINED_NAMES.includes(name) ? predefinedValue(expansion) : ir.none());
      return { isFunction: value.kind === "function", node: ir.declare(variable, value) };
    });
    const nodes = (wanted: boolean): Node[] =>
      all.filter(({ isFunction }) => isFunction === wanted).map(({ node }) => node);
    return [...nodes(false), ...nodes(true), ...this.prelude.declarations];
  }
}
