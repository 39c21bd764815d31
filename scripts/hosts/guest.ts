// What runs on each host: it is bundled with the runtime and the interpreter, and uses nothing but standard JavaScript.

import { fromBase64 } from "../../src/support/base64.js";
import { executeHere, type Job, type Observation } from "../fuzz/observe.js";

/** A job as JSON. */
export interface Case {
  readonly name: string;
  /** A source to interpret, or a module in Base64. */
  readonly code: string;
  readonly isCompiled: boolean;
  readonly options: Job["options"];
  /** The files that the source loads. */
  readonly files: Readonly<Record<string, string>>;
}

export async function runCase({ code, isCompiled, options, files }: Case): Promise<Observation> {
  const readFile = (path: string): string => {
    const text = files[path];
    if (text === undefined) throw new Error("no such file");
    return text;
  };
  try {
    return await executeHere({ code: isCompiled ? fromBase64(code) : code, options: { ...options, readFile } });
  } catch (error) {
    return { output: "", error: `the host's own error got out: ${error}`, trace: [] };
  }
}
