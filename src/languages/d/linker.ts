// Turns a program's uses of predeclared functions into IR.
//
// Every call gets code of its own, whose sites are all that call: either a few nodes in its place, or a copy of a
// function from the prelude. So an error in it is at the user's call without any help from a stack trace, and
// inference never mixes the types of two calls. A name that is not used leaves nothing in the program.

import * as ir from "../../ir/build.js";
import type { FunctionDefinition, Node, Site } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import { Code } from "../code.js";
import type { FunctionLiteral } from "./ast.js";
import { wrongCountOf } from "./builtin-messages.js";
import type { Builtin } from "./builtins.js";
import { PreludeFunction } from "./prelude.js";

/** What the code of a predeclared function answers to. */
export interface Blame {
  readonly site: Site;
  readonly predeclared: NonNullable<FunctionDefinition["predeclared"]>;
}

export function blamedFunction(definition: FunctionDefinition, { site, predeclared }: Blame): Node {
  return { kind: "function", definition: { ...definition, span: site.span, predeclared } };
}

export class Linker {
  /** The copies from the prelude. They go first in the program's block. */
  readonly declarations: Node[] = [];

  constructor(
    private readonly bigint: boolean,
    private readonly lowerCopy: (literal: FunctionLiteral, name: string, blame: Blame) => Node,
  ) {}

  /** There is one operand for each parameter. */
  call({ name, meaning: usual, unbounded }: Builtin, operands: readonly Node[], blame: Blame): Node {
    const { span, messages, subject } = blame.site;
    const code = new Code(span, messages, subject);
    const meaning = (this.bigint && unbounded) || usual;
    if (typeof meaning === "string") return code.apply(meaning, ...operands);
    if (!(meaning instanceof PreludeFunction)) return meaning(code, ...operands);
    const copy = { name };
    this.declarations.push(ir.declare(copy, this.lowerCopy(meaning.literal(), name, blame)));
    return code.call(ir.get(copy), operands);
  }

  /** The name written bare: a constant is its value, a reader reads, and the others are function values. */
  value(builtin: Builtin, span: Span, predeclared: Blame["predeclared"]): Node {
    const blame = { site: ir.site(span, builtin.messages, builtin.name), predeclared };
    const parameters = Array.from({ length: builtin.arity ?? 0 }, () => ({ name: "operand" }));
    const body = this.call(builtin, parameters.map(ir.get), blame);
    return parameters.length === 0 ? body : blamedFunction(ir.definition(builtin.name, parameters, body, span), blame);
  }

  /** A call with too many or too few operands. It fails as a call of any other function would, once it is reached. */
  miscounted(builtin: Builtin, operands: readonly Node[], span: Span): Node {
    const site = ir.site(span, wrongCountOf(builtin), builtin.name);
    const parameters = Array.from({ length: builtin.arity ?? 0 }, () => ({ name: "operand" }));
    const callee = ir.definition(builtin.name, parameters, ir.none(), span);
    return ir.call(blamedFunction(callee, { site, predeclared: "call" }), operands, site);
  }
}
