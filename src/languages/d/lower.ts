// D's syntax tree to the IR: programs, statements and functions.

import { DEFAULT_REAL_STYLE } from "../../../runtime/host/reals.js";
import * as ir from "../../ir/build.js";
import { KIND_NAMES, NONE } from "../../ir/kinds.js";
import type { Conventions, Node, Program, Variable } from "../../ir/nodes.js";
import { GiveUp, Reporter } from "../../source/diagnostics.js";
import { NO_RECORDER } from "../../source/recorder.js";
import { cover, textOf } from "../../source/source.js";
import type { Name, Variant } from "../../source/tree.js";
import { countingLoop } from "../counting.js";
import type { Translation } from "../language.js";
import type { Body, Expression, FunctionLiteral, Statement, Tree } from "./ast.js";
import { Directives } from "./directives.js";
import { type Blame, blamedFunction, Linker } from "./linker.js";
import { ExpressionLowering } from "./lower-expressions.js";
import * as messages from "./messages.js";
import { type Binding, Names } from "./names.js";
import { adviceOnRange } from "./rewrites.js";
import {
  warnOfDivisionComment,
  warnOfEmptyRange,
  warnOfIdleComparison,
  warnOfUnreachable,
  warnOfUnread,
  warnOfUnusedResult,
} from "./warnings.js";

export function conventionsOf(bigint: boolean): Conventions {
  return {
    integers: bigint ? "unbounded" : "checked",
    reals: "double",
    realStyle: DEFAULT_REAL_STYLE,
    typeNames: KIND_NAMES,
  };
}

interface Setting {
  readonly skippedNames?: ReadonlySet<string> | undefined;
  /** In the REPL: the variables so far, which gains the new ones. */
  readonly kept?: Map<string, Variable> | undefined;
  /** In the REPL: the function that shows a value, in place of `print`. */
  readonly show?: Variable | undefined;
}

class Lowering extends ExpressionLowering {
  private readonly declared: Binding[] = [];
  private directives: Directives | undefined;
  private inLoop = false;

  constructor(
    translation: Translation,
    linker: Linker,
    private readonly setting: Setting,
    blame?: Blame,
  ) {
    super(translation, new Names(translation, setting.skippedNames), linker, blame);
  }

  program(body: Body): Program {
    const { source, reporter, bigint } = this.translation;
    for (const variable of this.setting.kept?.values() ?? []) this.names.bind(variable);
    if (!this.setting.kept) this.directives = new Directives(body, this.translation);
    const statements = this.statements(body, true);
    this.names.reportUndeclared();
    for (const binding of this.declared)
      if (!this.directives?.isExported(binding.variable)) warnOfUnread(binding, reporter);
    const block = ir.block([...this.linker.declarations, ...statements, ...(this.directives?.exports() ?? [])]);
    return { ...conventionsOf(bigint), main: ir.definition("", [], block, source.span(0, 0)) };
  }

  private statements(body: Body, isTopLevel = false): Node[] {
    warnOfUnreachable(body, this.translation.reporter);
    const lowered = [];
    for (const statement of body) {
      const code = this.statement(statement, isTopLevel);
      // The statements of the prelude are not the user's.
      lowered.push(this.blame ? code : ir.statement(statement.extent, code));
    }
    return lowered.flat();
  }

  /** A body has no value of its own: a function that runs off its end gives none. */
  private block(body: Body): Node {
    const nodes = this.statements(body);
    return nodes.at(-1)?.kind === "return" ? ir.block(nodes) : ir.block([...nodes, ir.none()]);
  }

  private scoped(body: Body): Node {
    if (body.length === 0) return ir.none();
    this.names.openScope(body.extent);
    const block = this.block(body);
    this.names.closeScope();
    return block;
  }

  private loopBody(body: Body, variable?: Variant<Statement, "for">["variable"]): [Variable, Node] {
    const wasInLoop = this.inLoop;
    this.inLoop = true;
    this.names.openScope(body.extent);
    const each = variable ? this.names.declare(variable, { kind: "variable" }).variable : { name: "turn" };
    const block = this.block(body);
    this.names.closeScope();
    this.inLoop = wasInLoop;
    return [each, block];
  }

  private statement(statement: Statement, isTopLevel: boolean): Node | Node[] {
    const { reporter } = this.translation;
    const { span } = statement;
    switch (statement.kind) {
      case "var":
        return statement.definitions.flatMap((definition) =>
          this.definition(definition, isTopLevel ? this.setting.kept : undefined),
        );
      case "assign":
        return this.assignment(statement);
      case "evaluate":
        return this.evaluation(statement, isTopLevel);
      case "if": {
        const { condition, consequent, alternative } = statement;
        const at = this.site(cover(span, condition.span), messages.CONDITION, "if", [condition]);
        return ir.ifElse(this.expression(condition), this.scoped(consequent), this.scoped(alternative), at);
      }
      case "while": {
        const { condition } = statement;
        const at = this.site(cover(span, condition?.span ?? span), messages.CONDITION, "while", [condition]);
        return ir.loopWhile(
          condition ? this.expression(condition) : ir.constant(true),
          this.loopBody(statement.body)[1],
          at,
        );
      }
      case "for":
        return this.forLoop(statement);
      case "exit":
        if (!this.inLoop) {
          const hint =
            this.names.functionDepth > 0
              ? "it cannot leave a loop of another function; 'return' leaves this one"
              : 'a program ends at its last line; fail("message") ends it with an error';
          reporter.error(span, "'exit' is outside a loop", { hint });
        }
        return ir.breakLoop();
      case "return":
        if (this.names.functionDepth === 0)
          reporter.error(span, "'return' is outside a function", {
            hint: this.inLoop ? "'exit' leaves a loop" : "a program ends at its last line; put the rest in an 'else'",
          });
        return ir.returnValue(statement.value ? this.expression(statement.value) : ir.none());
      case "print":
        return ir.printLine(this.expressions(statement.values), span);
    }
  }

  private evaluation({ value, span }: Variant<Statement, "evaluate">, isTopLevel: boolean): Node {
    const { kept, show } = this.setting;
    warnOfIdleComparison(value, isTopLevel, this.translation.reporter);
    const node = this.expression(value);
    if (kept === undefined || !isTopLevel) {
      if (value.kind === "call" && value.callee.kind === "name" && this.names.findBuiltin(value.callee.text))
        warnOfUnusedResult(value.callee, this.translation.reporter);
      return node;
    }
    if (show) return ir.call(ir.get(show), [node], ir.site(span));
    return ir.using(node, (shown) =>
      ir.ifElse(ir.is(shown(), NONE), ir.none(), ir.printLine([shown()], span), ir.site(span)),
    );
  }

  private definition(
    { name, value }: Variant<Statement, "var">["definitions"][number],
    kept: Map<string, Variable> | undefined,
  ): Node[] {
    // Declaring a name again in the REPL changes its variable, so that earlier functions see the new value.
    const redeclared = kept?.get(name.text);
    if (redeclared !== undefined) return [ir.set(redeclared, value ? this.expression(value, name.text) : ir.none())];
    if (value) warnOfDivisionComment(value, undefined, this.translation.reporter);
    const noneOrigin = this.noneOrigin(value);
    const binding = this.names.declare(
      name,
      value?.kind === "function" ? { kind: "function", extent: cover(name.span, value.span) } : { kind: "variable" },
    );
    const { variable } = binding;
    // A later entry in the REPL may yet read it.
    if (kept) kept.set(name.text, variable);
    else this.declared.push(binding);
    binding.noneOrigin = noneOrigin;
    binding.initialisingAt = this.names.functionDepth;
    const node = value ? this.expression(value, name.text) : ir.none();
    binding.initialisingAt = undefined;
    const isSetLater = binding.seenByInitialValue && node.kind !== "function";
    const nodes = isSetLater ? [ir.declare(variable, ir.none()), ir.set(variable, node)] : [ir.declare(variable, node)];
    return this.directives?.declare(variable, nodes) ?? nodes;
  }

  private assignment({ target, value, span }: Variant<Statement, "assign">): Node {
    if (target.kind === "index") {
      return ir.primitive(
        "store",
        this.expressions([target.array, target.key, value]),
        this.indexSite(target, messages.STORE),
      );
    }
    if (target.kind === "element") {
      return ir.setElement(
        this.expression(target.tuple),
        target.key,
        this.expression(value, String(target.key)),
        this.elementSite(target),
      );
    }
    if (target.kind !== "name") return ir.none();
    if (this.names.useBuiltin(target)) {
      const hint = `declare a variable of your own over it: var ${target.text} := ...`;
      this.translation.reporter.error(target.span, `cannot assign to the predeclared name '${target.text}'`, { hint });
      const node = this.expression(value);
      // The uses that follow mean the variable that was intended, and are no further mistakes.
      this.names.bind({ name: target.text });
      return node;
    }
    const binding = this.names.find(target.text);
    // `x = 1` in place of `var x := 1` is one mistake that would give two errors. The one about the undeclared name is
    // more useful, so the parser's error about '=' is dropped.
    const operator = /^:?=/.exec(span.source.text.slice(span.at, span.at + 2))?.[0];
    if (binding === undefined && operator === "=" && this.names.isUnheardOf(target.text))
      this.translation.reporter.revise((errors) => errors.filter((error) => error.span.at !== span.at));
    const advice = binding ? undefined : this.names.adviceOnAssigning(target, operator, span, value.span);
    warnOfDivisionComment(value, target.text, this.translation.reporter);
    const node = ir.set(this.names.resolve(target, "assign", advice), this.expression(value, target.text));
    if (binding) binding.noneOrigin ??= this.noneOrigin(value);
    return node;
  }

  private forLoop({ variable, over, to, body, span }: Variant<Statement, "for">): Node {
    const header = cover(span, (to ?? over).span);
    if (to === undefined) this.refuseRangeCall(over, variable);
    const first = this.expression(over);
    const last = to && this.expression(to);
    const range = this.site(header, messages.RANGE, "", [over, to]);
    const [each, turn] = this.loopBody(body, variable);
    if (to === undefined || last === undefined)
      return ir.each(each, first, turn, this.site(header, messages.COLLECTION));
    warnOfEmptyRange(over, to, this.translation.reporter);
    return countingLoop(this.translation.bigint, each, first, last, turn, range);
  }

  /** Each loop over Python's `range` needs a fix of its own, so each is reported, unlike other undeclared names. */
  private refuseRangeCall(over: Expression, variable: Name | undefined): void {
    if (over.kind !== "call" || over.callee.kind !== "name") return;
    const { text, span } = over.callee;
    if (!["range", "xrange"].includes(text) || this.names.find(text) || this.setting.skippedNames?.has(text)) return;
    const operands = over.operands.map((operand) => textOf(operand.span));
    const advice = adviceOnRange(variable?.text ?? "i", operands, (range) => ({ text: range, span: over.span }));
    this.translation.reporter.error(span, `'${text}' is not declared`, advice);
  }

  override function({ parameters, body, span }: FunctionLiteral, name: string): Node {
    const { names } = this;
    const wasInLoop = this.inLoop;
    this.inLoop = false;
    names.functionDepth++;
    names.openScope(cover(span, body.extent));
    const variables = parameters.map((parameter) => names.declare(parameter, { kind: "parameter" }).variable);
    const definition = ir.definition(name, variables, this.block(body), span);
    names.closeScope();
    names.functionDepth--;
    this.inLoop = wasInLoop;
    return this.blame ? blamedFunction(definition, this.blame) : { kind: "function", definition };
  }
}

/** The last two parameters are the REPL's; `Setting` describes them. */
export function lower(tree: Tree, translation: Translation, kept?: Map<string, Variable>, show?: Variable): Program {
  if (tree.unbalanced) throw new GiveUp();
  // Nothing about the prelude's text is the user's concern.
  const quiet = { ...translation, reporter: new Reporter(), recorder: NO_RECORDER, strict: false };
  const linker: Linker = new Linker(translation.bigint, (literal, name, blame) =>
    new Lowering(quiet, linker, {}, blame).function(literal, name),
  );
  return new Lowering(translation, linker, { skippedNames: tree.skippedNames, kept, show }).program(tree.body);
}
