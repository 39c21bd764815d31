import { expect, test } from "vitest";
import { programsIn } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { check } from "../../src/index.js";
import { verify } from "../../src/ir/verify.js";
import { agreedOutcome } from "./engines.js";

function expectDiagnostics(diagnostics, severity, expected) {
  const found = diagnostics.map(({ severity, line, message, hint }) => ({
    severity,
    line,
    text: `${message} / ${hint}`,
  }));
  expect(found).toEqual(expected.map(({ line, text }) => ({ severity, line, text: expect.stringContaining(text) })));
}

/** One test for each program in a folder, which runs it in every mode, the checking one included. */
export function testProgramsIn(directory) {
  test.each(programsIn(directory).map((program) => [program.name, program]))("%s", async (_, program) => {
    const { source, options, output, runtimeError, compileErrors, warnings } = program;
    if (compileErrors.length > 0) expectDiagnostics(check(source, options), "error", compileErrors);
    else expect(verify(new Front(source, options).program())).toEqual([]);
    if (warnings.length > 0) expectDiagnostics(check(source, options), "warning", warnings);

    const outcome = await agreedOutcome(source, options);
    expect(outcome.output).toBe(output);
    if (runtimeError) {
      expect(outcome.error).toMatch(new RegExp(`:${runtimeError.line}:\\d+: runtime error: `));
      expect(`${outcome.error} / ${outcome.hint}`).toContain(runtimeError.text);
    } else if (compileErrors.length === 0) {
      expect(outcome.error).toBeUndefined();
    }
  });
}
