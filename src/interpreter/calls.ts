// The code of calls.

import { ArrayValue } from "./arrays.js";
import { MAX_CALL_DEPTH, type Machine, type Operation } from "./machine.js";
import { fetch, fetchAll, type Operand } from "./operands.js";
import { ANY_COUNT, Closure, type Code, type Frame, Real, type Value } from "./values.js";

/** What a function gives in place of making a tail call. Its caller then makes the call. */
const TAIL_CALL: Value = new Real(0);

export function callCode(
  machine: Machine,
  callee: Operand,
  operands: readonly Operand[],
  tail: boolean,
  at: Operation,
): Code {
  const count = operands.length;
  const site = machine.addCallSite(at);
  const { calls } = machine;

  /** A call that does not fit still evaluates its operands first. */
  const unusualFrame = (closure: Value, frame: Frame): Frame => {
    const values = fetchAll(operands, frame, 1);
    if (!(closure instanceof Closure)) return machine.refuse(at, closure, 0);
    const { arity, frameSize } = closure.routine;
    if (arity !== ANY_COUNT) return machine.fail(at, "arity", arity, count);
    return Object.assign(new Array(frameSize), [closure, new ArrayValue(values)]);
  };
  const frameFor = (frame: Frame): Frame => {
    const closure = fetch(callee, frame);
    if (!(closure instanceof Closure) || closure.routine.arity !== count) return unusualFrame(closure, frame);
    const inner: Frame = new Array(closure.routine.frameSize);
    inner[0] = closure;
    for (let index = 0; index < count; index++) inner[index + 1] = fetch(operands[index] as Operand, frame);
    return inner;
  };

  if (tail) {
    return (frame) => {
      machine.tailFrame = frameFor(frame);
      return TAIL_CALL;
    };
  }
  return (frame) => {
    const inner = frameFor(frame);
    const { depth } = machine;
    if (depth === MAX_CALL_DEPTH) throw machine.overflow(at);
    calls[depth] = site;
    machine.depth = depth + 1;
    let result = (inner[0] as Closure).routine.body(inner);
    while (result === TAIL_CALL) result = (machine.tailFrame[0] as Closure).routine.body(machine.tailFrame);
    machine.depth = depth;
    return result;
  };
}
