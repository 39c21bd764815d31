// Writes the results of tests to standard output.

import { BrokenPipe, writeOutput } from "../system/terminal.js";

/** A reader that has gone, as `head` does, must not turn failed tests into a status of success. */
export function writeReport(text: string): void {
  try {
    writeOutput(text);
  } catch (error) {
    if (!(error instanceof BrokenPipe)) throw error;
  }
}

export function writeJson(data: object): void {
  writeReport(`${JSON.stringify(data, null, 2)}\n`);
}
