// Emits one routine: its entry, its control flow, and the dispatch on each kind of node.

import { LARGE_TOP_LEVEL } from "../../analysis/captures.js";
import { ofKinds } from "../../analysis/types.js";
import { BOOL, FUNC } from "../../ir/kinds.js";
import type { Node, NodeOf } from "../../ir/nodes.js";
import { contains } from "../../ir/walk.js";
import type { Body } from "../body.js";
import type { Routine } from "../plan.js";
import type { Unit } from "../unit.js";
import { emitArray } from "./arrays.js";
import { emitCall } from "./calls.js";
import { Context, type Outcome, type Value } from "./context.js";
import { emitCount, emitEach, emitWhile } from "./loops.js";
import { emitChain } from "./operators.js";
import { emitPrimitive } from "./primitives.js";
import { emitElement, emitTest, emitTuple } from "./records.js";
import { asInferred, assume, constant, heldAs, Meeting, none, requireOperand } from "./values.js";
import { emitClosure, emitGet, emitLet, emitSet, initialise, receiveCaptures, reserve } from "./variables.js";

/** Engines and Binaryen both take more than linear time on one huge function. In emitted statements. */
const PART_WEIGHT = 600;

/** Gives whether control gets past it. */
function emitStatement(context: Context, node: Node): boolean {
  if (node.kind === "let") reserve(context, node.variable);
  const closeScope = context.body.openScope();
  const goesOn = context.evaluate(node) !== undefined;
  closeScope();
  return goesOn;
}

function emitBlock(context: Context, { body: nodes }: NodeOf<"block">): Outcome {
  const closeScope = context.body.openScope();
  let result: Outcome = none(context);
  for (const [index, node] of nodes.entries()) {
    if (index === nodes.length - 1 && node.kind !== "let") result = context.evaluate(node);
    else if (!emitStatement(context, node)) result = undefined;
    if (result === undefined) break;
  }
  closeScope(result?.local);
  return result;
}

/** A long top level is cut into parts. Its variables are all global, so the parts share no locals. */
function emitInParts(context: Context, nodes: readonly Node[]): Outcome {
  const { body } = context;
  let index = 0;
  let goesOn = true;
  while (goesOn && index < nodes.length) {
    const part = body.inPiece("part", undefined, () => {
      for (let node = nodes[index]; node && goesOn && body.piece.weight < PART_WEIGHT; node = nodes[++index]) {
        goesOn = emitStatement(context, node);
      }
    });
    body.emit(part);
  }
  return goesOn ? none(context) : body.unreachable();
}

function emitIf(context: Context, node: NodeOf<"if">): Outcome {
  const operand = context.evaluate(node.condition);
  const condition = operand && requireOperand(context, operand, BOOL, node.site, 0);
  if (condition === undefined) return undefined;
  const [first, second] = [node.consequent, node.alternative].filter((branch) => context.isReached(branch));
  if (second === undefined) return first ? context.evaluate(first) : context.body.unreachable();
  const meeting = new Meeting(context, context.typeOf(node));
  const branch = (taken: Node) => () => context.body.scope(() => void meeting.bring(context.evaluate(taken)));
  context.body.when(condition.read(), branch(node.consequent), branch(node.alternative));
  return meeting.result();
}

function emitReturn(context: Context, outcome: Outcome): undefined {
  const value = outcome && heldAs(context, outcome, context.routine.result);
  return value && context.body.leave(context.asm.module.return(value.read()));
}

function dispatch(context: Context, node: Node): Outcome {
  switch (node.kind) {
    case "constant":
      return constant(context, node.value);
    case "get":
      return emitGet(context, node);
    case "let":
      return emitLet(context, node);
    case "set":
      return emitSet(context, node);
    case "block":
      return emitBlock(context, node);
    case "if":
      return emitIf(context, node);
    case "while":
      return emitWhile(context, node);
    case "count":
      return emitCount(context, node);
    case "each":
      return emitEach(context, node);
    case "break":
      return void context.body.jump(context.loopExit);
    case "return":
      return emitReturn(context, context.evaluate(node.value));
    case "function":
      return emitClosure(context, node);
    case "call":
      return emitCall(context, node);
    case "chain":
      return emitChain(context, node);
    case "is":
      return emitTest(context, node);
    case "array":
      return emitArray(context, node);
    case "tuple":
      return emitTuple(context, node);
    case "element":
    case "setElement":
      return emitElement(context, node);
    case "primitive":
      return emitPrimitive(context, node);
  }
}

function emitNode(context: Context, node: Node): Outcome {
  return context.isReached(node) ? asInferred(context, node, dispatch(context, node)) : context.body.unreachable();
}

function receiveArguments(context: Context): void {
  const { body, routine } = context;
  const { definition, parameters } = routine.instance;
  const types = [...(routine.takesClosure ? [ofKinds(FUNC)] : []), ...parameters.map(({ type }) => type)];
  const held = [...(routine.takesClosure ? (["boxed"] as const) : []), ...routine.parameters];
  const values = types.map(
    (type, index): Value => context.valueIn(context.localFor(type, held[index]), type, held[index]),
  );
  for (const { local } of values) if (local) body.define(local);
  const closure = routine.takesClosure ? values.shift() : undefined;
  if (closure) receiveCaptures(context, closure);
  definition.parameters.forEach((parameter, index) => {
    const value = values[index] ?? none(context);
    reserve(context, parameter);
    initialise(context, parameter, assume(context, value, value.type));
  });
}

export function emitRoutine(unit: Unit, routine: Routine): Body {
  const context = new Context(unit, routine, emitNode);
  const { definition } = routine.instance;
  const root = definition.body;
  receiveArguments(context);
  const isLarge = definition === unit.program.main && unit.captures.outlineOf(definition).size > LARGE_TOP_LEVEL;
  const inParts = isLarge && root.kind === "block" && !contains(root, ({ kind }) => kind === "return");
  if (definition === unit.program.main) {
    // Nobody looks at the program's own value.
    if (inParts ? emitInParts(context, root.body) : context.evaluate(root))
      context.body.leave(unit.asm.module.return(unit.asm.int64(0)));
  } else {
    emitReturn(context, context.evaluate(root));
  }
  context.body.unreachable();
  return context.body;
}
