// Turns a program's uses of predeclared functions into IR.
//
// A small one becomes a few nodes in place of the call, which are all placed at that call. A function of the
// prelude is added to the program when it is first called, and is marked so that errors in it blame its caller.
// A name that is not used leaves nothing in the program.

import * as ir from "../../ir/build.js";
import type { FunctionDefinition, Node, Site, Variable } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import { getOrAdd } from "../../support/maps.js";
import { Code } from "../code.js";
import type { FunctionLiteral } from "./ast.js";
import { wrongCountOf } from "./builtin-messages.js";
import type { Builtin } from "./builtins.js";
import { PreludeFunction } from "./prelude.js";

/** Where errors inside a predeclared function are reported: at the user's code, as the prelude has no place to show. */
export interface Blame {
  readonly site: Site;
  readonly predeclared: NonNullable<FunctionDefinition["predeclared"]>;
}

export function blamedFunction(definition: FunctionDefinition, { site, predeclared }: Blame): Node {
  return { kind: "function", definition: { ...definition, span: site.span, predeclared } };
}

export class Linker {
  /** The functions from the prelude. They go first in the program's block. */
  readonly declarations: Node[] = [];
  private readonly shared = new Map<PreludeFunction, Variable>();

  constructor(
    private readonly bigint: boolean,
    private readonly lowerPrelude: (literal: FunctionLiteral, name: string, blame: Blame) => Node,
  ) {}

  /** There is one operand for each parameter. */
  call(builtin: Builtin, operands: readonly Node[], blame: Blame): Node {
    const { span, messages, subject } = blame.site;
    const code = new Code(span, messages, subject);
    const meaning = (this.bigint && builtin.unbounded) || builtin.meaning;
    if (typeof meaning === "string") return code.apply(meaning, ...operands);
    if (!(meaning instanceof PreludeFunction)) return meaning(code, ...operands);
    const { name } = builtin;
    // This call's messages may have a hint about its own operands, such as that a none came from `readInt`. That would
    // be wrong for other calls, so a shared function gets the built-in's plain messages.
    const callee = meaning.isPerCall
      ? this.declare(meaning, name, blame)
      : this.share(meaning, ir.site(span, builtin.messages, name));
    return code.call(ir.get(callee), operands);
  }

  /** The variable that holds a function of the prelude. `site` is its first use, and has its name as the subject. */
  share(definition: PreludeFunction, site: Site): Variable {
    return getOrAdd(this.shared, definition, () =>
      this.declare(definition, site.subject, { site, predeclared: "value" }),
    );
  }

  private declare(definition: PreludeFunction, name: string, blame: Blame): Variable {
    const variable = { name };
    const value = this.lowerPrelude(definition.literal(), name, blame);
    this.declarations.push(ir.declare(variable, value));
    return variable;
  }

  /** The name written bare: a constant is its value, a reader reads, and the others are function values. */
  value(builtin: Builtin, span: Span, predeclared: Blame["predeclared"]): Node {
    const blame = { site: ir.site(span, builtin.messages, builtin.name), predeclared };
    const parameters = Array.from({ length: builtin.arity ?? 0 }, () => ({ name: "operand" }));
    const body = this.call(builtin, parameters.map(ir.get), blame);
    return builtin.isFunction ? blamedFunction(ir.definition(builtin.name, parameters, body, span), blame) : body;
  }

  /** A call with too many or too few operands. It fails as a call of any other function would, once it is reached. */
  miscounted(builtin: Builtin, operands: readonly Node[], span: Span): Node {
    const site = ir.site(span, wrongCountOf(builtin), builtin.name);
    const parameters = Array.from({ length: builtin.arity ?? 0 }, () => ({ name: "operand" }));
    const callee = ir.definition(builtin.name, parameters, ir.none(), span);
    return ir.call(blamedFunction(callee, { site, predeclared: "call" }), operands, site);
  }
}
