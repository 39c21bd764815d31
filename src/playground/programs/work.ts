// What the user is working on: a program, with its options and its input.

import { LANGUAGE_NAMES, type LanguageName } from "../../languages/index.js";

export interface Work {
  readonly language: LanguageName;
  readonly source: string;
  /** The input that is given beforehand. */
  readonly input: string;
  readonly strict: boolean;
  readonly bigint: boolean;
  /** False for -O0. */
  readonly optimize: boolean;
  /** Whether the program waits for typing after `input`. Undefined until the user or a link decides. */
  readonly waits?: boolean | undefined;
}

export function plainWork(language: LanguageName, source: string, input = ""): Work {
  return { language, source, input, strict: false, bigint: false, optimize: true };
}

/** Unless told otherwise, a program waits only if it was given no input. */
export function waitsForTyping({ waits, input }: Work): boolean {
  return waits ?? input === "";
}

/** The input that is given beforehand, as pieces that end in a line break: one, or none. */
export function givenInput({ input }: Work): string[] {
  return input === "" ? [] : [input.replace(/\n?$/, "\n")];
}

/** Whether the two differ in their options at most. */
export function isSameText(a: Work, b: Work): boolean {
  return a.source === b.source && a.input === b.input;
}

/** Whether a front end takes the two for the same program. */
export function isSameCode(a: Work, b: Work): boolean {
  return a.source === b.source && a.language === b.language && a.strict === b.strict && a.bigint === b.bigint;
}

export function isSameWork(a: Work, b: Work): boolean {
  return isSameCode(a, b) && isSameText(a, b) && a.optimize === b.optimize && waitsForTyping(a) === waitsForTyping(b);
}

/** Checks what came out of a link or the browser's storage. */
export function asWork(value: unknown): Work | undefined {
  const { language, source, input, strict, bigint, optimize, waits }: Partial<Record<keyof Work, unknown>> =
    Object(value);
  const known = LANGUAGE_NAMES.find((name) => name === language);
  if (known === undefined || typeof source !== "string" || typeof input !== "string") return undefined;
  return {
    language: known,
    source,
    input,
    strict: strict === true,
    bigint: bigint === true,
    optimize: optimize !== false,
    waits: typeof waits === "boolean" ? waits : undefined,
  };
}
