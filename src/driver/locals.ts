// Source text through the interpreter, in such a way that a failure can show the variables of each call.

import type { RuntimeError } from "../../runtime/host/errors.js";
import { Interrupt } from "../interpreter/machine.js";
import { functionLabel } from "../ir/walk.js";
import { localsText } from "../stepper/locals.js";
import { notationOf } from "../stepper/notations/index.js";
import { Run } from "../stepper/run.js";
import { type InterpreterSurroundings, withEnvironment } from "./interpret.js";
import { Front, type SourceOptions } from "./translate.js";

class FailureWithLocals extends Error {
  override readonly name = "RuntimeError";

  constructor(
    private readonly failure: Pick<RuntimeError, "message" | "format">,
    private readonly locals: string,
  ) {
    super(failure.message);
  }

  format(colour = false): string {
    return `${this.failure.format(colour)}\n\n${this.locals}`;
  }
}

/** Like `interpretWith`, but the report of a run-time error, or of an interruption, ends with the variables. */
export function interpretWithLocals(
  source: string,
  options: SourceOptions,
  surroundings: InterpreterSurroundings,
): void {
  const front = new Front(source, options);
  const program = front.program();
  withEnvironment(surroundings, ({ isInterrupted = (): boolean => false, beforeRead, ...environment }) => {
    const locals = (): string => localsText(run, notationOf(front.languageName));
    const run: Run = new Run(program, {
      ...environment,
      beforeRead: (place) => beforeRead?.(() => new FailureWithLocals(place(), locals())),
    });
    // An interruption is taken at a step, where it is known which variables are in scope.
    run.advance(isInterrupted);
    const { error, position } = run.progress;
    if (error) throw new FailureWithLocals(error, locals());
    if (run.hasEnded || position === undefined) return;
    const where = run.machine.interruptionAt({ span: position.span, within: functionLabel(position.owner, program) });
    throw new Interrupt(new FailureWithLocals(where, locals()));
  });
}
