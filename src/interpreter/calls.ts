// Runs functions. A call is not a call in JavaScript: its frame goes on the heap and links to its caller's, and
// one loop carries on in whichever function is innermost. So recursion needs none of the host's stack.

import { ArrayValue } from "./arrays.js";
import { CALLER_SLOT, FIRST_PARAMETER_SLOT, type Frame, isBreak } from "./frames.js";
import { ANY_COUNT, type Call, type Instruction, type PreparedBody, TAIL } from "./instructions.js";
import type { Machine } from "./machine.js";
import { fetch, fetchAll, type Operand } from "./operands.js";
import { Closure, type Value } from "./values.js";

type Callee = Closure<PreparedBody>;

function newFrame({ routine, captured }: Callee): Frame {
  const frame: Frame = new Array(routine.frameSize);
  for (let index = 0; index < captured.length; index++)
    frame[routine.firstCapturedSlot + index] = captured[index] ?? null;
  return frame;
}

/** A call that does not fit still evaluates its operands first. */
function unusualFrame(machine: Machine, call: Call, callee: Value, frame: Frame): Frame {
  const values = fetchAll(call.operands, frame, 1);
  if (!(callee instanceof Closure)) return machine.refuse(call.at, callee, 0);
  const { arity } = (callee as Callee).routine;
  if (arity !== ANY_COUNT) return machine.fail(call.at, "arity", arity, call.operands.length);
  const inner = newFrame(callee as Callee);
  inner[FIRST_PARAMETER_SLOT] = new ArrayValue(values);
  return inner;
}

function frameFor(machine: Machine, call: Call, callee: Value, frame: Frame): Frame {
  const { operands } = call;
  // Only a closure has a routine. Looking for one is faster than `instanceof`.
  if ((callee as Partial<Callee> | null)?.routine?.arity !== operands.length)
    return unusualFrame(machine, call, callee, frame);
  const inner = newFrame(callee as Callee);
  for (let index = 0; index < operands.length; index++)
    inner[FIRST_PARAMETER_SLOT + index] = fetch(operands[index] as Operand, frame);
  return inner;
}

/** Runs a program's top level to its end. */
export function execute(machine: Machine, entry: Instruction, topFrame: Frame): void {
  const { calls, callSites } = machine;
  let frame = topFrame;
  let instruction = entry;
  for (;;) {
    const { statement } = instruction;
    if (statement !== undefined) {
      const signal = statement(frame);
      if (signal === undefined) {
        instruction = instruction.next;
      } else if (isBreak(signal)) {
        instruction = instruction.target;
      } else {
        if (machine.depth === 0) return;
        const caller = callSites[calls[--machine.depth] as number] as Instruction;
        frame = frame[CALLER_SLOT] as Frame;
        frame[(caller.call as Call).resultSlot] = signal;
        instruction = caller.next;
      }
      continue;
    }
    if (machine.needsPoll) machine.poll(frame);
    const { test } = instruction;
    if (test !== undefined) {
      const condition = fetch(test.condition, frame);
      if (typeof condition !== "boolean") machine.refuse(test.at, condition, 0);
      instruction = condition === test.wanted ? instruction.target : instruction.next;
      continue;
    }
    const call = instruction.call as Call;
    const callee = fetch(call.callee, frame);
    const inner = frameFor(machine, call, callee, frame);
    if (call.resultSlot === TAIL) {
      inner[CALLER_SLOT] = frame[CALLER_SLOT] as Frame;
    } else {
      inner[CALLER_SLOT] = frame;
      if (machine.depth === machine.checkedDepth) machine.goDeeper(inner.length, call.at);
      calls[machine.depth++] = call.site;
    }
    frame = inner;
    instruction = (callee as Callee).routine.entry;
  }
}
