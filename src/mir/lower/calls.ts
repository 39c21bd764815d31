// Calls: direct and unboxed where inference found a few targets, else through the function table.

import { VARIADIC } from "../../../runtime/heap/layout.js";
import { takes } from "../../analysis/calls.js";
import type { Instance } from "../../analysis/instances.js";
import { BOOL_TYPE, functionsOf, ofKinds, type Type } from "../../analysis/types.js";
import { ARRAY, FUNC } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import type { Value } from "../nodes.js";
import { ABSENT, NONE_VALUE, WORD_TYPE, word } from "../values.js";
import { newArray } from "./arrays.js";
import type { Context } from "./context.js";

export function lowerReturn({ builder, target }: Context, value: Value): Value {
  return builder.end({ kind: "return" }, target.result ? [builder.convert(value, target.result)] : []);
}

/** A call in tail position that needs its result converted is made as an ordinary one, which no trace shows. */
function callDirectly(
  context: Context,
  instance: Instance,
  closure: Value,
  operands: readonly Value[],
  inTail: boolean,
): Value {
  const { builder, unit } = context;
  if (!builder.isReachable) return ABSENT;
  const callee = unit.functionFor(instance);
  const values = unit.takesClosure(instance) ? [closure, ...operands] : operands;
  const passed = callee.parameters.map(({ type, holding }, index) =>
    builder.passed(values[index] ?? ABSENT, type, holding),
  );
  const tail = inTail && callee.result === context.target.result;
  const operation = { kind: "call", callee, tail, traced: !inTail } as const;
  if (tail) return builder.end(operation, passed);
  const { type } = instance.result;
  const [result = NONE_VALUE] = builder.add(
    operation,
    passed,
    callee.result ? [{ declared: type, holding: callee.result }] : [],
  );
  return builder.narrow(result, type);
}

function arityOf(context: Context, closure: Value): Value {
  return context.unary("arity", closure, WORD_TYPE, "word");
}

function callIndirectly(context: Context, node: NodeOf<"call">, callee: Value, operands: readonly Value[]): Value {
  const { builder, unit } = context;
  const { opaque } = callee.type;
  const definitions = functionsOf(callee.type).map(({ definition }) => definition);
  const isKnown = !opaque && !definitions.some((definition) => definition === unit.facts.hostFunction);
  const targets = isKnown
    ? definitions.flatMap((definition) => (takes(definition, operands.length) && unit.entryOf(definition)) || [])
    : undefined;
  const through = (values: readonly Value[]): Value => {
    const operation = { kind: "callIndirect", targets, tail: node.tail, traced: !node.tail } as const;
    const boxes = [callee, ...values].map((value) => context.boxed(value));
    return node.tail ? builder.end(operation, boxes) : builder.value(operation, boxes, context.typeOf(node), "boxed");
  };
  const plain = (): Value => {
    if (opaque || definitions.some(({ variadic, parameters }) => !variadic && parameters.length !== operands.length)) {
      const counts = [arityOf(context, callee), word(operands.length)];
      builder.failIf(
        builder.value({ kind: "compare", operator: "notEqual" }, counts, BOOL_TYPE),
        { fault: "arity" },
        counts,
      );
    }
    return through(operands);
  };
  const variadic = {
    applies: () =>
      builder.value({ kind: "compare", operator: "equal" }, [arityOf(context, callee), word(VARIADIC)], BOOL_TYPE),
    lower: () => through([newArray(context, operands, ofKinds(ARRAY))]),
  };
  return context.choose(
    (opaque ? unit.hasVariadics : definitions.some((definition) => definition.variadic)) ? [variadic] : [],
    plain,
  );
}

export function lowerCall(context: Context, node: NodeOf<"call">): Value {
  const { builder } = context;
  const [operand = ABSENT, ...operands] = context.evaluateAll([node.callee, ...node.operands]);
  context.at(node.site);
  const callee = context.require(operand, FUNC, 0);
  const targets = context.typing.callees.get(node);
  if (!builder.isReachable) return ABSENT;
  if (targets === undefined) return callIndirectly(context, node, callee, operands);

  const sites = functionsOf(callee.type);
  const cases = targets.map((target) => {
    const type: Type = { ...callee.type, sites: sites.filter(({ definition }) => definition === target.definition) };
    return {
      applies: () => builder.value({ kind: "hasDescriptor", descriptor: target.definition }, [callee], BOOL_TYPE),
      lower: () => callDirectly(context, target, builder.narrow(callee, type), operands, node.tail),
    };
  });
  const refuse = (): Value => context.fail({ fault: "arity" }, arityOf(context, callee), word(operands.length));
  return context.choose(
    cases,
    sites.some(({ definition }) => !takes(definition, operands.length)) ? refuse : undefined,
  );
}

/** At the start of an entry: hands the call to a version for these very kinds of argument, if there is one. */
export function takeShortcuts(context: Context, operands: readonly Value[]): void {
  const { builder } = context;
  for (const { kind, instance } of context.instance.shortcuts) {
    builder.block((next) => {
      for (const operand of operands)
        builder.if(
          builder.is(operand, kind),
          () => undefined,
          () => void builder.break(next),
        );
      const unboxed = operands.map((operand) => context.assume(operand, kind));
      return void lowerReturn(context, callDirectly(context, instance, context.closure, unboxed, true));
    });
  }
}
