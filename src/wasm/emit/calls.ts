// Calls: direct and unboxed where inference found one target, else through the function table.

import binaryen from "binaryen";
import { CODE_ARITY, CODE_INDEX, VARIADIC } from "../../../runtime/heap/layout.js";
import type { Instance } from "../../analysis/instances.js";
import { functionsOf, ofKinds, type Representation } from "../../analysis/types.js";
import { ARRAY, FUNC } from "../../ir/kinds.js";
import type { NodeOf } from "../../ir/nodes.js";
import { type Expression, typeId } from "../assembler.js";
import { TABLE } from "../unit.js";
import { newArray } from "./arrays.js";
import { type Context, MACHINE_TYPES, type Outcome, type Value } from "./context.js";
import { descriptorOf } from "./records.js";
import { boxed, choose, heldAs, requireOperand } from "./values.js";

/** The callee keeps its own arguments alive, so they need not be live across the call. */
function finish(
  context: Context,
  node: NodeOf<"call">,
  call: Expression,
  held: Representation,
  callees: readonly Instance[] | undefined,
): Outcome {
  const { body } = context;
  if (node.tail) {
    body.leave(call);
    body.safepoint(callees);
    return undefined;
  }
  const type = context.typeOf(node);
  const result = context.localFor(type, held);
  body.put(result, context.marked(call, true));
  body.safepoint(callees);
  body.define(result);
  return context.valueIn(result, type, held);
}

function callDirectly(
  context: Context,
  node: NodeOf<"call">,
  target: Instance,
  callee: Value,
  operands: readonly Value[],
): Outcome {
  const { module } = context.asm;
  const { name, takesClosure, parameters, result } = context.unit.plan.routineOf(target);
  const values = takesClosure ? [callee] : [];
  for (const [index, operand] of operands.entries()) {
    const value = heldAs(context, operand, parameters[index] ?? "boxed");
    if (value === undefined) return undefined;
    values.push(value);
  }
  if (target.role === "inline") context.body.piece.inlines.push(target);
  const call = (node.tail ? module.return_call : module.call)(
    name,
    values.map(({ read }) => read()),
    typeId(MACHINE_TYPES[result]),
  );
  return finish(context, node, call, result, [target]);
}

function callIndirectly(context: Context, node: NodeOf<"call">, callee: Value, operands: readonly Value[]): Outcome {
  const { asm, body, unit } = context;
  const { module } = asm;
  const { opaque } = callee.type;
  const definitions = functionsOf(callee.type).map(({ definition }) => definition);
  const targets = opaque
    ? undefined
    : definitions.flatMap((definition) => unit.facts.indirectInstance(definition) ?? []);
  const code = body.save("i32", descriptorOf(context, callee));
  const arity = (): Expression => asm.load("i32", code(), CODE_ARITY);
  const through = (values: readonly Value[]): Outcome => {
    const all = [callee, ...values.map((value) => boxed(context, value))];
    const signature = binaryen.createType(all.map(() => binaryen.i64));
    const emit = node.tail ? module.return_call_indirect : module.call_indirect;
    const call = emit(
      TABLE,
      asm.load("i32", code(), CODE_INDEX),
      all.map(({ read }) => read()),
      signature,
      binaryen.i64,
    );
    return finish(context, node, call, "boxed", targets);
  };
  const plain = (): Outcome => {
    if (opaque || definitions.some(({ parameters }) => parameters.length !== operands.length)) {
      body.when(asm.i32.ne(arity(), asm.int32(operands.length)), () =>
        context.fail(node.site, "arity", "failWith", asm.i64.extend_u(arity()), asm.int64(operands.length)),
      );
    }
    return through(operands);
  };
  const variadic = (opaque ? unit.hasVariadics : definitions.some((definition) => definition.variadic)) && {
    applies: () => asm.i32.eq(arity(), asm.int32(VARIADIC)),
    emit: () => through([newArray(context, ofKinds(ARRAY), operands)]),
  };
  return choose(context, context.typeOf(node), [variadic], plain);
}

export function emitCall(context: Context, node: NodeOf<"call">): Outcome {
  const [operand, ...operands] = context.evaluateAll([node.callee, ...node.operands]) ?? [];
  const callee = operand && requireOperand(context, operand, FUNC, node.site, 0);
  if (callee === undefined) return undefined;
  context.span = node.site.span;
  const target = context.findings.callees.get(node);
  return target
    ? callDirectly(context, node, target, callee, operands)
    : callIndirectly(context, node, callee, operands);
}
