// Runs IR directly. It is the baseline for speed, and the second opinion in tests: it uses no inferred type.

import { Halt } from "../../runtime/host/errors.js";
import { findCaptures } from "../analysis/captures.js";
import type { Conventions, Program, Variable } from "../ir/nodes.js";
import { TreeBuilder } from "./builder.js";
import { execute } from "./calls.js";
import { FIRST_PARAMETER_SLOT, type Frame, newFrame } from "./frames.js";
import { LinearInstruction, Opcode } from "./instructions.js";
import { type Environment, Machine } from "./machine.js";
import { fixed } from "./operands.js";
import { Closure, type Value } from "./values.js";

export class Interpreter {
  private readonly machine: Machine;

  /** With `keepsVariables`, a later program may use the top-level variables of an earlier one. */
  constructor(
    conventions: Conventions,
    environment: Environment,
    private readonly keepsVariables = false,
  ) {
    this.machine = new Machine(conventions, environment);
  }

  /** What a kept top-level variable holds now. */
  read(variable: Variable): Value | undefined {
    return this.machine.globals.get(variable)?.value;
  }

  /** Makes `variable` hold a function of one argument that the embedder implements. It gives none. */
  define(variable: Variable, action: (value: Value) => void): void {
    const body = (frame: Frame): Value => {
      action(frame[FIRST_PARAMETER_SLOT] as Value);
      return null;
    };
    const frameSize = FIRST_PARAMETER_SLOT + 1;
    const entry = new LinearInstruction({ opcode: Opcode.Run, statement: body });
    const routine = { name: variable.name, arity: 1, firstCapturedSlot: frameSize, frameSize, entry };
    this.machine.globals.set(variable, fixed(new Closure(routine, [])));
  }

  run(program: Program): void {
    const { machine } = this;
    const captures = findCaptures(program, this.keepsVariables);
    const { entry, frameSize } = new TreeBuilder(
      { machine, program, captures, emptyTuples: new Map() },
      program.main,
    ).build();
    machine.depth = 0;
    try {
      execute(machine, entry, newFrame(frameSize, null));
    } catch (error) {
      if (!(error instanceof Halt)) throw machine.explain(error, { span: program.main.span, within: "" });
    } finally {
      machine.flush();
    }
  }
}
