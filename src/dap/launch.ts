// Reads the program that a `launch` request names, and starts a stepper on it.

import { readFileSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { getHeapStatistics } from "node:v8";
import { DEFAULT_MAX_HEAP_MB } from "../../runtime/host/errors.js";
import { looksLikeWasm } from "../../runtime/host/metadata.js";
import { type StepOptions, startStepping } from "../driver/step.js";
import { LANGUAGE_NAMES } from "../languages/index.js";
import { decodeSource } from "../source/decode.js";
import { MAX_SOURCE_BYTES, SOURCE_TOO_LARGE } from "../source/limits.js";
import type { Stepper } from "../stepper/stepper.js";
import { type Arguments, Refusal } from "./arguments.js";

export interface Launched {
  readonly stepper: Stepper;
  /** What the program calls each of its files, by `canonical` path. */
  readonly files: ReadonlyMap<string, string>;
}

/** The rest of Node's heap is for the stepper's journal, and for garbage. */
const PROGRAM_SHARE = 1 / 4;

export function pathOf(given: string): string {
  return resolve(given.startsWith("file://") ? fileURLToPath(given) : given);
}

/** The same for all the names of one file. */
export function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function readSource(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) throw new Error("no such file or directory");
  if (!stats.isFile()) throw new Error("it is not a file");
  // UTF-16 takes two bytes for most characters.
  if (stats.size > 2 * MAX_SOURCE_BYTES + 2) throw new Error(SOURCE_TOO_LARGE);
  const bytes = readFileSync(path);
  if (looksLikeWasm(bytes)) throw new Error("it is a built module; debug its source instead");
  const text = decodeSource(bytes);
  if (text === undefined) throw new Error("this is a binary file, not source text");
  return text;
}

/** Throws a Refusal or a CompileError. */
export function load(fileName: string, options: StepOptions = {}): Launched {
  const files = new Map<string, string>();
  const readFile = (name: string): string => {
    files.set(canonical(name), name);
    return readSource(name);
  };
  let source: string;
  try {
    source = readFile(fileName);
  } catch (error) {
    throw new Refusal(`${fileName} cannot be read: ${(error as Error).message}`);
  }
  const maxHeapMb = Math.min(DEFAULT_MAX_HEAP_MB, (getHeapStatistics().heap_size_limit / 2 ** 20) * PROGRAM_SHARE);
  return { stepper: startStepping(source, { ...options, fileName, readFile, maxHeapMb }), files };
}

/** JSON's numbers cannot hold every seed, so one may be given as a string. */
function seedIn(given: Arguments): bigint | undefined {
  const seed = given.raw("seed");
  if (seed === undefined) return undefined;
  if (Number.isInteger(seed) || (typeof seed === "string" && /^-?\d+$/.test(seed)))
    return BigInt(seed as number | string);
  throw new Refusal("'seed' must be a whole number");
}

export function launch(given: Arguments, write: (text: string) => void): Launched {
  const name = given.text("language");
  const language = LANGUAGE_NAMES.find((known) => known === name?.replace(/^dwasm-/, ""));
  if (name !== undefined && language === undefined)
    throw new Refusal(`'language' must be one of ${LANGUAGE_NAMES.join(", ")}`);
  return load(pathOf(given.text("program") || given.missing("program")), {
    language,
    strict: given.flag("strict"),
    bigint: given.flag("bigint"),
    seed: seedIn(given),
    input: given.text("input"),
    asksForInput: given.flag("askForInput"),
    write,
  });
}
