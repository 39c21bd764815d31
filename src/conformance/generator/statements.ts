// Writes random programs that end, and that do nothing on which correct interpreters may differ. No array or tuple is
// ever held by two variables, no loop changes what it runs over, and no name is declared twice but to hide another.

import type { Choices } from "../../support/choices.js";
import { commaSeparated, ExpressionWriter, TYPE_NEEDS } from "./expressions.js";
import { body, Level, type Part, type Piece, slot, statement, text, type ValueType } from "./pieces.js";
import type { Production, Repertoire } from "./repertoire.js";
import { assignable, nested, readOnly, type Scope, visible } from "./scope.js";

const DEEPEST = 3;
const VALUE_TYPES: readonly ValueType[] = ["int", "real", "bool", "string"];

// The tests that each family of constructs needs. Any body may declare variables, and hold other bodies.
const BODIES = [
  "conditions/if",
  "conditions/several-",
  "conditions/nested",
  "scopes/assignment-in-a-body",
  "scopes/declaration-in-a-body",
  "scopes/two-scopes-out",
];
const LOOPS = [...BODIES, "loops/while", "loops/nested", "scopes/declaration-in-a-loop"];
const FUNCTIONS = [
  ...BODIES,
  "functions/call",
  "functions/two-parameters",
  "functions/argument",
  "functions/local-",
  "functions/return-does-not",
  "scopes/function-",
];
const ARRAYS = ["arrays/last-element", "arrays/one-element", "arrays/elements-are-", "arrays/assign-element"];
const TUPLES = [
  "tuples/by-",
  "tuples/named-",
  "tuples/numbers-",
  "tuples/names-",
  "tuples/elements-are-",
  "tuples/one-",
];

export class ProgramWriter {
  private readonly expressions: ExpressionWriter;
  private namesUsed = 0;

  constructor(
    private readonly choices: Choices,
    private readonly repertoire: Repertoire,
  ) {
    this.expressions = new ExpressionWriter(choices, repertoire);
  }

  /** It ends by printing the variables of the top level, where a fault on the way is likely to have left a trace. */
  program(): Piece[] {
    const scope: Scope = { bindings: [], depth: 0, inLoop: false, inFunction: false, mayHaveEffects: true };
    const statements = [this.declaration("int", scope), ...this.statements(scope, 5, 12)];
    return [
      ...statements,
      ...visible(scope, "int").map(({ name }) => statement`print mark + ${name}`),
      ...visible(scope, "string").map(({ name }) => statement`print ${name}`),
    ];
  }

  private name(prefix: string): string {
    return `${prefix}${++this.namesUsed}`;
  }

  private integer(scope: Scope, depth?: number): Piece {
    return this.expressions.of("int", scope, depth);
  }

  private statements(scope: Scope, fewest = 1, most = 3): Piece[] {
    return this.choices.several(fewest, most, () =>
      this.repertoire.choose(this.choices, [
        ...this.simpleStatements(scope),
        ...this.aggregates(scope),
        ...(scope.depth < DEEPEST ? [...this.branches(scope), ...this.loops(scope)] : []),
        ...(scope.depth < 2 && !scope.inLoop ? this.functions(scope) : []),
      ]),
    );
  }

  private declaration(type: ValueType, scope: Scope): Piece {
    const value = this.expressions.of(type, scope);
    const name = this.name(type.charAt(0));
    scope.bindings.push({ kind: type, name, isAssignable: true });
    return statement`var ${name} := ${value}`;
  }

  private simpleStatements(scope: Scope): Production<Piece>[] {
    const { choices, expressions } = this;
    const byType = VALUE_TYPES.flatMap((type): Production<Piece>[] => {
      const targets = assignable(scope, type);
      const assignment = (): Piece => statement`${choices.pick(targets).name} := ${expressions.of(type, scope)}`;
      const weight = type === "int" ? 4 : 1;
      return [
        { weight, needs: TYPE_NEEDS[type], make: () => this.declaration(type, scope) },
        { weight: targets.length > 0 ? 2 * weight : 0, make: assignment },
      ];
    });
    const printed = (value: Piece): Piece => {
      const name = this.name("p");
      return statement`var ${name} := ${value}\nprint mark + ${name}`;
    };
    const procedures = scope.mayHaveEffects ? visible(scope, "procedure") : [];
    const procedureCall = (): Piece => {
      const { name, arity } = choices.pick(procedures);
      return printed(
        expressions.call(
          name,
          choices.several(arity, arity, () => this.integer(scope, 1)),
        ),
      );
    };
    return [
      ...byType,
      { weight: scope.mayHaveEffects ? 4 : 0, make: () => printed(this.integer(scope, 3)) },
      { weight: procedures.length > 0 ? 4 : 0, make: procedureCall },
    ];
  }

  private aggregates(scope: Scope): Production<Piece>[] {
    const { choices } = this;
    const declared = (name: string, opener: string, elements: Part[][], closer: string): Piece => ({
      type: "statement",
      level: Level.primary,
      parts: [text(`var ${name} := ${opener}`), ...commaSeparated(elements), text(closer)],
    });
    const array = (): Piece => {
      const elements = choices.several(1, 4, () => [slot(this.integer(scope, 1))]);
      const name = this.name("a");
      scope.bindings.push({ kind: "array", name, length: elements.length, isAssignable: true });
      return declared(name, "[", elements, "]");
    };
    const tuple = (): Piece => {
      const names = choices.several(1, 3, () => (choices.oneIn(3) ? "" : this.name("e")));
      const elements = names.map((name) => [text(name && `${name} := `), slot(this.integer(scope, 1))]);
      const name = this.name("t");
      scope.bindings.push({ kind: "tuple", name, names });
      return declared(name, "{", elements, "}");
    };
    const longerTuple = (): Piece => {
      const { name: shorter, names } = choices.pick(visible(scope, "tuple"));
      const [name, added, value] = [this.name("t"), this.name("e"), this.integer(scope, 1)];
      scope.bindings.push({ kind: "tuple", name, names: [...names, added] });
      return statement`var ${name} := ${shorter} + {${added} := ${value}}`;
    };
    const arrays = assignable(scope, "array");
    const store = (): Piece => {
      const { name, length } = choices.pick(arrays);
      return statement`${name}[${choices.between(1, length)}] := ${this.integer(scope)}`;
    };
    const append = (): Piece => {
      const { name } = choices.pick(arrays);
      return statement`${name} := ${name} + [${this.integer(scope, 1)}]`;
    };
    return [
      { weight: 2, needs: ARRAYS, make: array },
      { weight: 1, needs: TUPLES, make: tuple },
      { weight: visible(scope, "tuple").length > 0 ? 1 : 0, needs: ["tuples/concatenation"], make: longerTuple },
      { weight: arrays.length > 0 ? 3 : 0, make: store },
      { weight: arrays.length > 0 ? 1 : 0, needs: ["arrays/concatenation"], make: append },
    ];
  }

  /** A body that may start by hiding a variable. The new one's value must not use the name, whose meaning there is open. */
  private branchBody(outer: Scope): Part {
    const scope = nested(outer);
    const candidates = assignable(outer, "int");
    if (
      candidates.length === 0 ||
      !this.choices.oneIn(3) ||
      !this.repertoire.has("scopes/hiding", "scopes/assignment-")
    )
      return body(this.statements(scope));
    const { name } = this.choices.pick(candidates);
    const value = this.integer({ ...scope, bindings: scope.bindings.filter((binding) => binding.name !== name) }, 0);
    return body([statement`var ${name} := ${value}`, ...this.statements(scope)]);
  }

  private branches(scope: Scope): Production<Piece>[] {
    const condition = (): Piece => this.expressions.of("bool", scope);
    const needs = [...BODIES, ...TYPE_NEEDS.bool];
    return [
      { weight: 3, needs, make: () => statement`if ${condition()} then${this.branchBody(scope)}\nend` },
      {
        weight: 3,
        needs: [...needs, "conditions/else", "conditions/condition-is-read-once"],
        make: () => statement`if ${condition()} then${this.branchBody(scope)}\nelse${this.branchBody(scope)}\nend`,
      },
      {
        weight: scope.inLoop ? 2 : 0,
        needs: [...needs, "loops/exit", "loops/loop-after-an-exit", "scopes/exit-"],
        make: () => statement`if ${condition()} then\n    exit\nend`,
      },
      {
        weight: scope.inFunction ? 3 : 0,
        needs: [...needs, "functions/return-ends", "functions/return-from-"],
        make: () => statement`if ${condition()} then\n    return ${this.integer(scope)}\nend`,
      },
    ];
  }

  private loops(scope: Scope): Production<Piece>[] {
    const { choices } = this;
    const turn = (variable: string, bindings = scope.bindings): Piece[] =>
      this.statements(nested(scope, { inLoop: true, bindings }, variable));
    const counted = (): Piece => {
      const name = this.name("k");
      const rest = body(turn(name), { mayBeEmpty: true });
      return statement`var ${name} := 0\nwhile ${name} < ${choices.below(5)} loop\n    ${name} := ${name} + 1${rest}\nend`;
    };
    const range = (): Piece => {
      const [name, first] = [this.name("k"), choices.below(4)];
      return statement`for ${name} in ${first}..${first + choices.below(4)} loop${body(turn(name))}\nend`;
    };
    const over = (kind: "array" | "tuple"): Production<Piece> => ({
      weight: visible(scope, kind).length > 0 ? 2 : 0,
      needs: [...LOOPS, "loops/over-", "scopes/loop-variable-"],
      make: () => {
        const [name, aggregate] = [this.name("k"), choices.pick(visible(scope, kind))];
        const bindings = scope.bindings.map((binding) => (binding === aggregate ? readOnly(binding) : binding));
        return statement`for ${name} in ${aggregate.name} loop${body(turn(name, bindings))}\nend`;
      },
    });
    return [
      { weight: 2, needs: LOOPS, make: counted },
      { weight: 2, needs: [...LOOPS, "loops/range", "scopes/loop-variable-"], make: range },
      over("array"),
      over("tuple"),
    ];
  }

  private functions(scope: Scope): Production<Piece>[] {
    const inside = (mayHaveEffects: boolean, parameters: readonly string[]): Scope => {
      // Even a procedure leaves outer arrays alone, since a loop around its call may be running over one.
      const bindings = scope.bindings.map((outer) =>
        mayHaveEffects && outer.kind !== "array" ? outer : readOnly(outer),
      );
      return nested(scope, { bindings, inFunction: true, mayHaveEffects }, ...parameters);
    };
    const plain =
      (kind: "function" | "procedure", isArrow = false) =>
      (): Piece => {
        const [name, parameters] = [this.name("f"), this.choices.several(1, 2, () => this.name("x"))];
        const own = inside(kind === "procedure", parameters);
        const header = `var ${name} := func(${parameters.join(", ")})`;
        scope.bindings.push({ kind, name, arity: parameters.length });
        if (isArrow) return statement`${header} => ${this.integer(own)}`;
        const work = body(this.statements(own), { mayBeEmpty: true });
        return statement`${header} is${work}\n    return ${this.integer(own)}\nend`;
      };
    const recursive = (): Piece => {
      const [name, n] = [this.name("f"), this.name("x")];
      const own = inside(false, [n]);
      const base = `if ${n} < 1 then\n        return 1\n    end`;
      const step = slot(this.integer(own), Level.product);
      scope.bindings.push({ kind: "recursion", name, arity: 1 });
      return statement`var ${name}\n${name} := func(${n}) is\n    ${base}\n    return ${name}(${n} - 1) + ${step}\nend`;
    };
    const closure = (): Piece => {
      const [maker, name, kept, given] = [this.name("f"), this.name("f"), this.name("x"), this.name("x")];
      const [result, argument] = [this.integer(inside(false, [kept, given])), this.integer(scope, 1)];
      scope.bindings.push({ kind: "function", name, arity: 1 });
      const header = `var ${maker} := func(${kept}) is\n    return func(${given}) is`;
      return statement`${header}\n        return ${result}\n    end\nend\nvar ${name} := ${maker}(${argument})`;
    };
    const needs = scope.inFunction ? [...FUNCTIONS, "scopes/inner-function-"] : [...FUNCTIONS, "scopes/callers-"];
    return [
      { weight: 2, needs, make: plain("function") },
      { weight: 1, needs: [...needs, "functions/arrow"], make: plain("function", true) },
      { weight: scope.mayHaveEffects ? 2 : 0, needs, make: plain("procedure") },
      { weight: 1, needs: [...needs, "functions/recursion"], make: recursive },
      { weight: this.repertoire.passed.has("scopes/variables-outlive-their-call") ? 1 : 0, needs, make: closure },
    ];
  }
}
