// Finds the files that `dwasm test` is to run, and writes back those that --update changes.

import { encoderOf } from "../../service/format/encoding.js";
import { decodeSource } from "../../source/decode.js";
import { isTest, readTests, type TestProgram } from "../../testing/format.js";
import { displayName, fileError, readBytes, sourceText } from "../system/files.js";
import { path } from "../system/node.js";
import { filesNamedBy, rewriteSource } from "../system/sources.js";

export interface TestFile {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly text: string;
  /** Empty for a source in a folder that expects nothing, and so is no test. */
  readonly tests: readonly TestProgram[];
}

function readTestFile(file: string, isNamed: boolean, willUpdate: boolean): TestFile {
  const bytes = readBytes(file);
  const text = isNamed ? sourceText(file, bytes) : (decodeSource(bytes) ?? "");
  const tests = readTests(displayName(file), text);
  // Naming a program with --update is how it gets its first expectations.
  if (tests.some(isTest) || (isNamed && willUpdate)) return { file, bytes, text, tests };
  if (isNamed) throw fileError(file, "it has no 'expect:' comment, so it is no test; --update writes them");
  return { file, bytes, text, tests: [] };
}

/** A folder stands for the sources under it. A file that is reached twice is read once. */
export function findTestFiles(names: readonly string[], willUpdate: boolean): TestFile[] {
  const files = new Map(names.flatMap(filesNamedBy).map((file) => [path.resolve(file), file]));
  const named = new Set(names.map((name) => path.resolve(name)));
  return Array.from(files, ([whole, file]) => readTestFile(file, named.has(whole), willUpdate));
}

/** Keeps the file's encoding. */
export function saveTestFile({ file, bytes, text }: TestFile, updated: string): void {
  const encode = encoderOf(bytes, text);
  if (encode === undefined) throw fileError(file, "cannot be updated: its encoding is damaged");
  if (Buffer.compare(readBytes(file), bytes) !== 0)
    throw fileError(file, "cannot be updated: it changed while its tests ran");
  rewriteSource(file, encode(updated));
}
