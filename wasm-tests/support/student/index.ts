// The student's interpreter as a candidate for the conformance suite, run in this process.

import { evaluate, OutOfSteps } from "./evaluator.js";
import { ProgramError } from "./lexer.js";
import { typeOf } from "./operators.js";

function printer(has) {
  const integer = (n) => {
    if (has("prints integers as reals")) return `${n}.0`;
    return has("prints thousands apart") ? n.toLocaleString("en-US") : String(n);
  };
  const shown = (value) => {
    if (typeof value === "bigint") return integer(value);
    if (typeof value === "string")
      return has("prints in colour and quotes") ? `\x1b[32m${JSON.stringify(value)}\x1b[0m` : value;
    return typeof value === "number" ? value.toExponential(5) : `<${typeOf(value)}>`;
  };
  return (values) => (has("prints no separators") ? values.map(shown).join("") : `${values.map(shown).join(",")}\n`);
}

/** What an optimiser would show that knows the value of `mark`, and folds each sum with it. */
function foldingLog(source) {
  return Array.from(source.matchAll(/mark \+ (\d+)/g), ([sum, n]) => `folded ${sum} to ${700_000 + Number(n)}\n`).join(
    "",
  );
}

/** `traits` are the names of mistakes and habits, as traits.ts lists them. */
export function student(...traits) {
  const has = (trait) => traits.includes(trait);
  const textOf = printer(has);
  const run = async (source) => {
    let stdout = has("dumps the source") ? source : has("shows its constant folding") ? foldingLog(source) : "";
    let ending = { kind: "exit", status: 0 };
    try {
      evaluate(source, has, (values) => {
        stdout += textOf(values);
      });
    } catch (error) {
      if (error instanceof OutOfSteps || error instanceof RangeError) ending = { kind: "timeout", seconds: 1 };
      else if (!(error instanceof ProgramError)) throw error;
      else if (has("errors abort the process")) ending = { kind: "crash", cause: "it was ended by SIGABRT" };
      else stdout = `${has("errors discard the output") ? "" : stdout}error: ${error.message}\n`;
    }
    return { stdout: has("dumps the source") ? stdout + source : stdout, stderr: "", ending };
  };
  return { lanes: 1, run };
}
