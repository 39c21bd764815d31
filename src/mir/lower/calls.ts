// Calls: direct and unboxed where inference found a few targets, else through wasm's function table. The target of a
// direct call is an "instance": a copy of a source function, specialised for the types of some of its calls.

import { VARIADIC } from "../../../runtime/heap/layout.js";
import { takes } from "../../analysis/inference/calls.js";
import type { Instance } from "../../analysis/inference/instances.js";
import { BOOL_TYPE, functionsOf, ofKinds, type Type } from "../../analysis/types/lattice.js";
import { ARRAY, FUNC } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import { zip } from "../../support/lists.js";
import type { Value } from "../nodes.js";
import { declare, NO_VALUE, NONE_VALUE, WORD_TYPE, word } from "../values.js";
import { newArray } from "./arrays.js";
import type { Lowering } from "./lowering.js";

export function lowerReturn({ builder, target }: Lowering, value: Value): Value {
  return builder.end(
    { kind: "return" },
    target.results.map(({ holding }) => builder.convert(value, holding)),
  );
}

/**
 * Calls an instance. A call in tail position is a wasm tail call only if caller and callee represent their results
 * alike. Otherwise it is an ordinary call, so that the result can be converted, but stack traces still leave it out.
 */
function callDirectly(
  { builder, unit, target }: Lowering,
  instance: Instance,
  closure: Value,
  operands: readonly Value[],
  inTail: boolean,
): Value {
  if (!builder.isReachable) return NO_VALUE;
  const callee = unit.functionFor(instance);
  const values = unit.takesClosure(instance) ? [closure, ...operands] : operands;
  const passed = zip(values, callee.parameters).map(([value, parameter]) => builder.coerce(value, parameter));
  const tail = inTail && callee.results[0]?.holding === target.results[0]?.holding;
  const operation = { kind: "call", callee, tail, traced: !inTail } as const;
  if (tail) return builder.end(operation, passed);
  const [result = NONE_VALUE] = builder.add(operation, passed, callee.results);
  return builder.narrow(result, instance.result.type);
}

function arityOf({ builder }: Lowering, closure: Value): Value {
  return builder.value({ kind: "arity" }, [closure], declare(WORD_TYPE, "word"));
}

function callIndirectly(lowering: Lowering, node: NodeOf<"call">, callee: Value, operands: readonly Value[]): Value {
  const { builder, unit } = lowering;
  const { opaque } = callee.type;
  const definitions = functionsOf(callee.type).map(({ definition }) => definition);
  // `hostFunction` stands for any function written in JavaScript, which may call back into any of the program's.
  const isKnown = !opaque && !definitions.some((definition) => definition === unit.facts.hostFunction);
  const targets = isKnown
    ? definitions.flatMap((definition) => (takes(definition, operands.length) && unit.entryOf(definition)) || [])
    : undefined;
  const through = (values: readonly Value[]): Value => {
    const operation = { kind: "callIndirect", targets, tail: node.tail, traced: !node.tail } as const;
    const boxes = [
      builder.convert(callee, "boxed"),
      ...values.map((value) => builder.convert(value, "boxed")),
    ] as const;
    if (node.tail) return builder.end(operation, boxes);
    return builder.value(operation, boxes, declare(lowering.typeOf(node), "boxed"));
  };
  const plain = (): Value => {
    if (opaque || definitions.some(({ variadic, parameters }) => !variadic && parameters.length !== operands.length)) {
      const [wanted, given] = [arityOf(lowering, callee), word(operands.length)];
      builder.failIf(builder.compare(wanted, "notEqual", given), { fault: "arity" }, [wanted, given]);
    }
    return through(operands);
  };
  const variadic = {
    applies: () => builder.compare(arityOf(lowering, callee), "equal", word(VARIADIC)),
    lower: () => through([newArray(lowering, operands, ofKinds(ARRAY))]),
  };
  const mayBeVariadic = opaque ? unit.hasVariadics : definitions.some((definition) => definition.variadic);
  return lowering.choose(mayBeVariadic ? [variadic] : [], plain);
}

export function lowerCall(lowering: Lowering, node: NodeOf<"call">): Value {
  const { builder, instance } = lowering;
  const operand = lowering.evaluate(node.callee);
  const operands = lowering.evaluateAll(node.operands);
  lowering.at(node.site);
  const callee = lowering.require(operand, FUNC, 0);
  const targets = instance.typing.callees.get(node);
  if (!builder.isReachable) return NO_VALUE;
  if (targets === undefined) return callIndirectly(lowering, node, callee, operands);

  const sites = functionsOf(callee.type);
  const cases = targets.map((target) => {
    const type: Type = { ...callee.type, sites: sites.filter(({ definition }) => definition === target.definition) };
    return {
      applies: () => builder.value({ kind: "hasDescriptor", descriptor: target.definition }, [callee], BOOL_TYPE),
      lower: () => callDirectly(lowering, target, builder.narrow(callee, type), operands, node.tail),
    };
  });
  const refuse = (): Value => builder.fail({ fault: "arity" }, [arityOf(lowering, callee), word(operands.length)]);
  const mayRefuse = sites.some(({ definition }) => !takes(definition, operands.length));
  return lowering.choose(cases, mayRefuse ? refuse : undefined);
}

/**
 * Starts a function that JavaScript may call, whose arguments can be anything. If they all turn out to have one kind,
 * and inference made an instance for that kind, the call is handed on to it. Otherwise control falls through.
 */
export function callSpecialisedInstance(lowering: Lowering, operands: readonly Value[]): void {
  const { builder } = lowering;
  for (const { kind, instance } of lowering.instance.shortcuts) {
    builder.block((next) => {
      for (const operand of operands)
        builder.if(
          builder.is(operand, kind),
          () => undefined,
          () => builder.break(next),
        );
      const unboxed = operands.map((operand) => lowering.assume(operand, kind));
      return void lowerReturn(lowering, callDirectly(lowering, instance, lowering.closure, unboxed, true));
    });
  }
}
