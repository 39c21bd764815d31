// What the scripts for the two programs in wasm-tests/drivers have in common.

/** How many arrays or strings a driver keeps. */
export const POOL = 5;

/** Each way to take `length` of the steps in a row. */
export function* sequencesOf(steps, length) {
  if (length === 0) yield [];
  else for (const before of sequencesOf(steps, length - 1)) for (const step of steps) yield [...before, step];
}

/** The input of a driver. A command is five integers: what to do, where its result goes, its operand, and two numbers. */
export class Script {
  commands = [];

  add(command, to, from, b, n) {
    this.commands.push(`${command} ${to} ${from} ${b} ${n}`);
  }

  input() {
    return this.commands.join("\n");
  }
}
