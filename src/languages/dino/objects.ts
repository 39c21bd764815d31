// Dinosaurs and things at run time. Each is a tuple with an element for every property that the program defines for its
// type. An element holds none until it is first used, which is how a default reaches the objects that exist already.

import * as ir from "../../ir/build.js";
import { ARRAY, NONE } from "../../ir/kinds.js";
import type { Node, Variable } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import type { Name, Variant } from "../../source/tree.js";
import { Code, type Use } from "../code.js";
import type { Translation } from "../language.js";
import type { ObjectType, Statement, Tree } from "./ast.js";
import { BUILT_IN_PROPERTIES } from "./lexicon.js";
import { elementOf, isObject, type Type } from "./types.js";

/** No property's name has a space. */
const NAME = "its name";
const EXISTS = "it exists";

export const TYPE_NAMES = ["int", "real", "bool", "string", "unset", "list", "tuple", "func", "dinosaur", "thing"];

export interface Property {
  readonly name: string;
  readonly type: Type;
  /** Holds the default, once the definition has run. A built-in property has none. */
  readonly fallback?: Variable;
}

function copied(value: Node, type: Type, span: Span): Node {
  return elementOf(type) ? ir.binary("add", ARRAY, ir.array([], span), value, ir.site(span)) : value;
}

export class Objects {
  readonly declarations: Node[] = [];
  readonly properties: Record<ObjectType, Map<string, Property>>;

  constructor(
    private readonly tree: Tree,
    { reporter, recorder }: Translation,
  ) {
    const builtIn = (): Map<string, Property> =>
      new Map(BUILT_IN_PROPERTIES.map((name) => [name, { name, type: "int" }]));
    this.properties = { dinosaur: builtIn(), thing: builtIn() };
    for (const { owner, name, type } of tree.body.filter((statement) => statement.kind === "defineProperty")) {
      if (this.properties[owner].has(name.text)) {
        reporter.error(name.span, `every ${owner} already has a property '${name.text}'`, {
          hint: "choose another name",
        });
        continue;
      }
      const fallback = { name: `${owner}.${name.text}` };
      const property = { name: name.text, type, fallback };
      this.properties[owner].set(name.text, property);
      recorder.define(property, name.span, { kind: "field", type, sight: "after a dot" });
      this.declarations.push(ir.declare(fallback, ir.none()));
    }
  }

  define({ owner, name, type, span }: Variant<Statement, "defineProperty">, value: Node): Node {
    const fallback = this.properties[owner].get(name.text)?.fallback;
    return fallback ? ir.set(fallback, copied(value, type, span)) : ir.none();
  }

  create(type: ObjectType, { text, span }: Name): Node {
    const properties = [...this.properties[type].values()];
    const values = properties.map(({ fallback }) => (fallback ? ir.none() : ir.constant(0n)));
    return ir.tuple(
      ir.shape([NAME, EXISTS, ...properties.map(({ name }) => name)], TYPE_NAMES.indexOf(type)),
      [ir.constant(text), ir.constant(true), ...values],
      span,
    );
  }

  /** The object, unless it has been zapped. */
  existing(object: Node, span: Span): Node {
    if (!this.tree.zaps) return object;
    const code = new Code(span);
    const hint = "'zap' destroys an object for good";
    return ir.using(object, (use) =>
      code.ifElse(
        code.element(use(), EXISTS),
        use(),
        ir.raise(span, "'{notes}' was zapped, so it cannot be used any more", hint, [code.element(use(), NAME)]),
      ),
    );
  }

  zap(object: Node, span: Span): Node {
    return new Code(span).setElement(object, EXISTS, ir.constant(false));
  }

  private requireDefined({ name, fallback }: Property, span: Span): Node {
    if (fallback === undefined) return ir.none();
    const failure = ir.raise(
      span,
      `the property '${name}' is used before its definition has run`,
      "move its 'define property' further up",
    );
    return new Code(span).ifElse(ir.is(ir.get(fallback), NONE), failure);
  }

  read(object: Node, property: Property, span: Span): Node {
    const code = new Code(span);
    const { name, type, fallback } = property;
    if (fallback === undefined) return code.element(object, name);
    return ir.using(object, (use) =>
      ir.block([
        code.ifElse(
          ir.is(code.element(use(), name), NONE),
          ir.block([
            this.requireDefined(property, span),
            code.setElement(use(), name, copied(ir.get(fallback), type, span)),
          ]),
        ),
        code.element(use(), name),
      ]),
    );
  }

  write(object: Use, property: Property, value: Use, span: Span): Node {
    return ir.block([
      this.requireDefined(property, span),
      new Code(span).setElement(this.existing(object(), span), property.name, value()),
    ]);
  }

  /** What `print` writes for a value: an object's name in place of the object. */
  printable(value: Use, type: Type, span: Span): Node {
    const code = new Code(span);
    const nameOf = (object: Node): Node => code.element(this.existing(object, span), NAME);
    if (!isObject(elementOf(type))) return isObject(type) ? nameOf(value()) : value();
    return ir.using(ir.array([], span), (names) =>
      ir.block([
        code.count(ir.constant(1n), code.apply("length", value()), (position) => [
          code.apply("store", names(), position(), nameOf(code.apply("index", value(), position()))),
        ]),
        names(),
      ]),
    );
  }
}
