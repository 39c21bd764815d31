// The state of lowering one function, and the steps that every part of lowering takes. The function is made from an
// "instance": a copy of a source function, with the types that inference found for some of its calls.

import type { Instance, NodeTypes } from "../../analysis/inference/instances.js";
import { isNever, restrict, type Type, withBig } from "../../analysis/types/lattice.js";
import { type Kinds, TUPLE } from "../../ir/kinds.js";
import type { Node, NodeOf, Site, Step } from "../../ir/nodes.js";
import type { Span } from "../../source/source.js";
import type { Builder, Label } from "../builder.js";
import type { MirFunction, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { NO_VALUE, standInOfKind } from "../values.js";
import type { Unit } from "./unit.js";

/**
 * What to pass to an error whose message names only a value's type. If the kind is known, a constant stands in, so that
 * the value need not stay live. A tuple is passed itself, as the name of its type is only known from the tuple.
 */
export function standInFor(value: Value): Value {
  const { kinds } = value.type;
  return kinds !== TUPLE && kinds !== 0 && (kinds & (kinds - 1)) === 0 ? standInOfKind(kinds) : value;
}

/** The size, in nodes of the IR, of a loop or a function whose code should be kept small. */
const HUGE = 20_000;

/** One way that an operation can go. */
export interface Case {
  readonly applies: () => Value;
  readonly lower: () => Value;
}

export class Lowering {
  readonly builder: Builder;
  /** The closure of the function being lowered, if it takes one. */
  closure: Value = NO_VALUE;
  /** The block around the innermost loop. */
  loopExit: Label | undefined;
  /** The size, in nodes of the IR, of the outermost loop that is being lowered, or else of the function. */
  enclosingSize: number;
  /** The innermost statement that is being lowered. Code with no place of its own is put there. */
  private statement: Span;
  /** For each chain made by `prefixOf`, the step whose type it has. */
  private readonly prefixes = new Map<Node | Step, Step>();

  constructor(
    readonly unit: Unit,
    readonly instance: Instance,
    readonly target: MirFunction,
    readonly types: NodeTypes,
    /** With `isUsed` false, only the node's effects matter. */
    private readonly lowerNode: (lowering: Lowering, node: Node, isUsed: boolean) => Value,
  ) {
    this.builder = builderFor(unit.module, target);
    this.enclosingSize = unit.captures.summaryOf(instance.definition).size;
    this.statement = target.definition.span;
  }

  /** Whether speed matters more than size here. */
  get isHot(): boolean {
    return this.builder.inLoop || !this.unit.cold.has(this.instance);
  }

  /**
   * Whether an operator with many cases should not be expanded here, but call a function that all its like uses share.
   * That is so if it seldom runs, or the code around it is enormous. It is false inside such a shared function, which
   * is the only sort of target that has `faults`.
   */
  get prefersSmallCode(): boolean {
    return this.target.faults === undefined && (this.enclosingSize > HUGE || !this.isHot);
  }

  /** A Lowering for the body of an operator's shared function. Many places call that, so it uses no inferred types. */
  forSharedCode(target: MirFunction): Lowering {
    return new Lowering(this.unit, this.instance, target, this.unit.untyped, this.lowerNode);
  }

  /** A node for the first `count` steps of a chain of operators, such as `a + b` in `a + b + c`. */
  prefixOf({ first, steps }: NodeOf<"chain">, count: number): Node {
    const last = steps[count - 1];
    if (last === undefined) return first;
    const prefix: Node = { kind: "chain", first, steps: steps.slice(0, count) };
    this.prefixes.set(prefix, last);
    return prefix;
  }

  /**
   * Whether control ever gets to a node. Inference never saw the nodes that `prefixOf` makes. One of those is reached
   * if its first operand is, even if a failure keeps control from its last step.
   */
  isReached(node: Node | Step): boolean {
    return this.types.isReached(this.prefixes.has(node) && "first" in node ? node.first : node);
  }

  typeOf(node: Node | Step): Type {
    return this.types.typeOf(this.prefixes.get(node) ?? node);
  }

  /**
   * The type of the object that a node or a step allocates. If the node always fails, as when an element of a literal
   * does, inference gives it no type. The allocation may be lowered all the same, so it gets any object of `kinds`.
   */
  objectTypeOf(source: Node | Step, kinds: Kinds): Type {
    const type = restrict(this.typeOf(source), kinds);
    return type.kinds === kinds ? type : restrict(this.unit.unknown, kinds);
  }

  /** Blames the instructions that follow on this place. */
  at(where: Site | Span): void {
    const site = "messages" in where ? where : { span: where, subject: "", messages: {} };
    this.builder.place = { site, chain: this.builder.place.chain };
  }

  /** Gives the instructions that follow to the statement as a whole, such as the store of an assignment. */
  atStatement(): void {
    if (this.builder.place.site.span !== this.statement) this.at(this.statement);
  }

  private lowerInStatement(node: Node, isUsed: boolean): Value {
    const marks = this.unit.module.marksAt?.get(node);
    if (marks) this.builder.perform({ kind: "probe", probe: { does: "mark", marks } }, []);
    if (node.statement === undefined) return this.lowerNode(this, node, isUsed);
    const outer = this.statement;
    this.statement = node.statement.span;
    this.atStatement();
    const value = this.lowerNode(this, node, isUsed);
    this.statement = outer;
    this.atStatement();
    return value;
  }

  /** Narrows a result to what inference found of the node or step that gave it. */
  asInferred(source: Node | Step, value: Value): Value {
    const narrow = this.builder.narrow(value, this.typeOf(source));
    return this.unit.onlyValueOf(narrow.type) ?? this.builder.unbox(narrow);
  }

  evaluate(node: Node): Value {
    if (!this.builder.isReachable || !this.isReached(node)) return this.builder.unreachable();
    return this.asInferred(node, this.lowerInStatement(node, true));
  }

  execute(node: Node): undefined {
    if (this.builder.isReachable && this.isReached(node)) this.lowerInStatement(node, false);
    if (isNever(this.typeOf(node))) this.builder.unreachable();
  }

  evaluateAll(nodes: readonly Node[]): Value[] {
    const values: Value[] = [];
    for (const node of nodes) values.push(this.evaluate(node));
    return values;
  }

  /** Checks an operand's kind, and gives it unboxed. Where `kinds` allows integers, those beyond 64 bits pass too. */
  require(value: Value, kinds: Kinds, position: number): Value {
    return this.builder.guard(value, withBig(kinds), { fault: "operand", position }, [standInFor(value)]);
  }

  /** The value, unboxed, where a test has shown it to have one of these kinds. */
  assume(value: Value, kinds: Kinds): Value {
    return this.builder.unbox(this.builder.narrow(value, restrict(value.type, kinds)));
  }

  /** Takes the first case that applies, else `otherwise`. Without that, the last case needs no test. */
  choose(cases: readonly Case[], otherwise?: () => Value): Value {
    const [first, ...rest] = cases;
    if (first === undefined) return otherwise ? otherwise() : this.builder.unreachable();
    if (rest.length === 0 && otherwise === undefined) return first.lower();
    return this.builder.select(first.applies(), first.lower, () => this.choose(rest, otherwise));
  }

  /** Takes the handler for the kind that a value turns out to have. One of them must fit. */
  byKind(value: Value, handlers: readonly (readonly [Kinds, (value: Value) => Value])[]): Value {
    const possible = handlers.filter(([kinds]) => value.type.kinds & kinds);
    return this.choose(
      possible.map(([kinds, handle]) => ({
        applies: () => this.builder.is(value, kinds),
        lower: () => handle(this.assume(value, kinds)),
      })),
    );
  }
}
