// Runs a test's program in one of our own engines, and records what it did as plain data.

import type { RuntimeError } from "../../runtime/host/errors.js";
import type { Surroundings } from "../../runtime/host/options.js";
import { check } from "../driver/check.js";
import type { SourceOptions } from "../driver/translate.js";
import { type CompileError, type Diagnostic, formatDiagnostics } from "../source/diagnostics.js";
import { directivesOf, type TestProgram, textOf } from "./format.js";
import { type Ending, FLOOD_SIZE } from "./verdict.js";

/** An error or a warning. */
export interface Finding {
  /** A line of the test's file, even if the fault is in a file that the test loads. */
  readonly line: number;
  /** Set if it is in a loaded file and nothing tells which line loaded that. It may then be expected on any line. */
  readonly isUnplaced?: boolean;
  readonly message: string;
  /** The message with its place and its hint. An expectation may quote any part of this. */
  readonly wording: string;
  /** As `dwasm run` would show it. */
  readonly report: string;
}

export interface Observation {
  readonly output: string;
  readonly compileErrors: readonly Finding[];
  /** They are only looked for if the test expects some. */
  readonly warnings: readonly Finding[];
  readonly runtimeError?: Finding;
  /** Set if the program did not end by itself. */
  readonly ending?: Ending;
}

export const NOTHING_OBSERVED: Observation = { output: "", compileErrors: [], warnings: [] };

export type Engine = (source: string, options: SourceOptions, surroundings: Surroundings) => void | Promise<void>;

/** Tests get the same random numbers in each run, so that they can expect them. */
const SEED = 1;

class Flood {}

/** The command has the compiler in a bundle of its own, with its own classes, so errors are told apart by name. */
function isError<Class extends Error>(error: unknown, name: Class["name"]): error is Class {
  return error instanceof Error && error.name === name;
}

function findingsOf(diagnostics: readonly Diagnostic[], test: TestProgram): Finding[] {
  return diagnostics.map((diagnostic) => {
    const { file, line, message, hint = "" } = diagnostic;
    const place = file === test.file ? { line } : { line: test.firstLine, isUnplaced: true };
    return { ...place, message, wording: `${message} / ${hint}`, report: formatDiagnostics([diagnostic], false) };
  });
}

function findingOfError(error: RuntimeError, test: TestProgram): Finding {
  const { line } = [error, ...error.calls].find(({ file }) => file === test.file) ?? error;
  return { line, message: error.reason, wording: `${error.message} / ${error.hint ?? ""}`, report: error.format() };
}

export async function observe(
  test: TestProgram,
  engine: Engine,
  readFile?: SourceOptions["readFile"],
): Promise<Observation> {
  // Blank lines stand in for the programs above this one, so that errors have the file's line numbers.
  const source = "\n".repeat(test.firstLine - 1) + test.source;
  const options = { ...test.options, fileName: test.file, readFile };
  const diagnostics = directivesOf(test, "expect warning").length > 0 ? check(source, options) : [];
  const warnings = findingsOf(
    diagnostics.filter(({ severity }) => severity === "warning"),
    test,
  );

  let output = "";
  const write = (text: string): void => {
    output += text;
    if (output.length > test.source.length + FLOOD_SIZE) throw new Flood();
  };
  try {
    await engine(source, options, { write, input: textOf(test, "input"), seed: SEED });
    return { output, compileErrors: [], warnings };
  } catch (error) {
    if (error instanceof Flood) return { ...NOTHING_OBSERVED, ending: { kind: "flood" } };
    if (isError<CompileError>(error, "CompileError"))
      return { output, compileErrors: findingsOf(error.diagnostics, test), warnings };
    if (!isError<RuntimeError>(error, "RuntimeError")) throw error;
    return { output, compileErrors: [], warnings, runtimeError: findingOfError(error, test) };
  }
}
