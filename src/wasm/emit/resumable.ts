// Lets a long loop in code that runs once reach the engine's optimising compiler.
//
// V8 never swaps a running function for its optimised version. So the loop goes into a function of its own,
// which returns now and then and is called again, each time for twice as many turns. Its locals cross in
// globals. Such loops never nest, because a call in a loop is not cold, so all of them share those globals.

import type { Global, MachineType } from "../assembler.js";
import type { Local } from "../body.js";
import type { Context } from "./context.js";

const MOST_TURNS_PER_CALL = 1 << 16;

/** `turn` emits one turn of the loop, given the label that leaves it. */
export function emitResumableLoop(context: Context, turn: (exit: string) => void): void {
  const { asm, body, unit } = context;
  const { i32, module } = asm;
  const ration = unit.global("loop.turns", "i32");
  const carriers = new Map<Local, Global>();
  let assigned: Local[] = [];

  const call = body.inPiece("loop", "i32", () => {
    const arrivals = body.gap();
    const turnsLeft = body.local("i32");
    body.put(turnsLeft, asm.getGlobal(ration));
    const isFull = i32.ge_u(body.peek(turnsLeft), asm.int32(MOST_TURNS_PER_CALL));
    body.emit(asm.setGlobal(ration, i32.shl(body.peek(turnsLeft), asm.not(isFull))));
    const { again, exit, close } = body.openLoop();
    turn(exit);
    body.put(turnsLeft, i32.sub(body.peek(turnsLeft), asm.int32(1)));
    body.jump(again, body.peek(turnsLeft));
    const crossing = close();
    const counts: Record<MachineType, number> = { i32: 0, i64: 0, f64: 0 };
    for (const local of crossing.used)
      carriers.set(local, unit.global(`loop.${local.type}.${counts[local.type]++}`, local.type));
    assigned = [...crossing.assigned];
    for (const [local, carrier] of carriers) {
      asm.fillIn(arrivals, module.local.set(local.index, asm.getGlobal(carrier)));
      if (assigned.includes(local)) body.emit(asm.setGlobal(carrier, body.peek(local)));
    }
    // The loop is unfinished if it ran out of turns.
    body.emit(module.return(asm.not(body.peek(turnsLeft))));
  });

  for (const [local, carrier] of carriers) body.emit(asm.setGlobal(carrier, body.peek(local)));
  body.emit(asm.setGlobal(ration, asm.int32(1)));
  const calls = body.openLoop();
  body.jump(calls.again, call);
  calls.close();
  for (const [local, carrier] of carriers) if (assigned.includes(local)) body.put(local, asm.getGlobal(carrier));
}
