// Runs functions. A call is not a call in JavaScript: its frame goes on the heap and links to its caller's, and
// one loop carries on in whichever function is innermost. So recursion needs none of the host's stack.
//
// A function is a list of LinearInstructions, whose operands are trees of closures without calls. `fetch` evaluates an
// operand, and `fetchInLine` does the same with a shortcut for `n - 1` and `n < 2`. `machine.poll` checks for an
// interruption and for too much memory. `machine.refuse` fails because the operand at a position has the wrong type.

import { ArrayValue } from "./arrays.js";
import { CALLER_SLOT, FIRST_PARAMETER_SLOT, type Frame, isBreak, newFrame } from "./frames.js";
import { fetchInLine } from "./immediates.js";
import { ANY_COUNT, type LinearInstruction, Opcode, type PreparedBody, TAIL } from "./instructions.js";
import type { Machine } from "./machine.js";
import { fetch, fetchAll, type Operand } from "./operands.js";
import type { OperationSite } from "./sites.js";
import { type Cell, Closure, type Value } from "./values.js";

type Callee = Closure<PreparedBody>;

function frameOf({ routine, captured }: Callee, caller: Frame): Frame {
  const frame = newFrame(routine.frameSize, caller);
  for (let index = 0; index < captured.length; index++)
    frame[routine.firstCapturedSlot + index] = captured[index] as Value | Cell;
  return frame;
}

/** The frame of a variadic function, or an error. A call that does not fit still evaluates its operands first. */
function unusualFrame(machine: Machine, call: LinearInstruction, callee: Value, frame: Frame): Frame {
  const at = call.at as OperationSite;
  const values = fetchAll(call.passed, frame, 1);
  if (!(callee instanceof Closure)) return machine.refuse(at, callee, 0);
  const { arity } = (callee as Callee).routine;
  if (arity !== ANY_COUNT) return machine.fail(at, "arity", arity, call.passed.length);
  const inner = frameOf(callee as Callee, frame);
  inner[FIRST_PARAMETER_SLOT] = new ArrayValue(values);
  return inner;
}

function frameFor(machine: Machine, call: LinearInstruction, callee: Value, frame: Frame): Frame {
  const { passed } = call;
  // Only a closure has a routine. Looking for one is faster than `instanceof`.
  if ((callee as Partial<Callee> | null)?.routine?.arity !== passed.length)
    return unusualFrame(machine, call, callee, frame);
  const inner = frameOf(callee as Callee, frame);
  for (let index = 0; index < passed.length; index++)
    inner[FIRST_PARAMETER_SLOT + index] = fetchInLine(passed[index] as Operand, frame);
  return inner;
}

/** Runs a program's top level to its end. */
export function execute(machine: Machine, entry: LinearInstruction, topFrame: Frame): void {
  const { calls } = machine;
  let frame = topFrame;
  let instruction = entry;
  for (;;) {
    let result: Value;
    switch (instruction.opcode) {
      case Opcode.Call: {
        if (machine.needsPoll) machine.poll(frame, instruction.at as OperationSite);
        const callee = fetch(instruction.operand, frame);
        const inner = frameFor(machine, instruction, callee, frame);
        if (instruction.slot === TAIL) {
          inner[CALLER_SLOT] = frame[CALLER_SLOT] as Frame;
        } else {
          // Once in many levels of depth, check for a stack overflow and count the memory that the frames take.
          if (machine.depth === machine.nextDepthCheck)
            machine.checkDepth(inner.length, instruction.at as OperationSite);
          calls[machine.depth++] = instruction;
        }
        frame = inner;
        instruction = (callee as Callee).routine.entry;
        continue;
      }
      case Opcode.Test: {
        if (machine.needsPoll) machine.poll(frame, instruction.at as OperationSite);
        const condition = fetchInLine(instruction.operand, frame);
        if (condition === true) instruction = instruction.next;
        else if (condition === false) instruction = instruction.target;
        else machine.refuse(instruction.at as OperationSite, condition, 0);
        continue;
      }
      case Opcode.Assign:
        frame[instruction.slot] = fetch(instruction.operand, frame);
        instruction = instruction.next;
        continue;
      case Opcode.Return:
        result = fetch(instruction.operand, frame);
        break;
      case Opcode.Run: {
        // A statement gives undefined to go on, BREAK to leave a loop, or else the value that the function returns.
        const signal = instruction.statement(frame);
        if (signal === undefined || isBreak(signal)) {
          instruction = signal === undefined ? instruction.next : instruction.target;
          continue;
        }
        result = signal;
      }
    }
    // The innermost function has ended.
    if (machine.depth === 0) return;
    const call = calls[--machine.depth] as LinearInstruction;
    frame = frame[CALLER_SLOT] as Frame;
    frame[call.slot] = result;
    instruction = call.next;
  }
}
