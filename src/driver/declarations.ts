// The types of what `--emit js` writes, and of a program that the Vite plugin compiles, as a `.d.ts`.

import type { Boundary } from "../ir/boundary.js";

const COMMON = `// Built by dwasm.

/**
 * What crosses between D and JavaScript. D has no static types, so any use is allowed here, and a value that cannot
 * cross is a TypeError when it is passed.
 */
export type Value = any;

export interface RunOptions {
  /** Receives the program's output, in pieces. The default writes whole lines to the console. */
  write?: (text: string) => void;
  /** The program's standard input: all of it, or a function that gives its next piece and \`undefined\` at the end. */
  input?: string | (() => string | undefined);
  maxHeapMb?: number;
  /** An integer that fixes the numbers that \`random\` gives. */
  seed?: number | bigint;
  /** An import that is not given stays \`none\`. */
  imports?: Partial<Imports>;
}

export declare class RuntimeError extends Error {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The message without its position. */
  readonly reason: string;
  readonly hint: string | undefined;
  /** The message with its source line, hint and calls. */
  format(): string;
}

/** Passes a whole number as a real: \`real(2)\` is 2.0. */
export declare function real(value: number): Value;

/** Says that JavaScript is done with a function that came from D, so that what it captures can be freed. */
export declare function release(callee: (...values: never[]) => unknown): void;

/** Runs the program from its start. Rejects with a RuntimeError if it fails. */
export declare function run(options?: RunOptions): Promise<void>;
`;

/** D allows these as names, and TypeScript does not as parameters. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do enum eval export extends finally
  function implements import instanceof interface let new null package private protected public static super switch this
  throw try typeof void with yield`.split(/\s+/),
);

const isPlain = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

/** In quotes, `new(…)` is a method and not a constructor. */
export function memberName(name: string): string {
  return isPlain(name) && name !== "new" ? name : JSON.stringify(name);
}

/** No name in D has a `$`, so these clash with none. */
function parameterName(name: string, index: number): string {
  if (RESERVED.has(name)) return `${name}$`;
  return isPlain(name) ? name : `$${index + 1}`;
}

/** The type of each export's result, where one is known. */
type Results = ReadonlyMap<string, string>;

function signatureOf({ name, parameters }: Boundary["exports"][number], results: Results): string {
  const list = parameters?.map((parameter, index) => `${parameterName(parameter, index)}: Value`).join(", ");
  return `${memberName(name)}(${list ?? "...values: Value[]"}): ${results.get(name) ?? "Value"}`;
}

function interfaceOf(name: string, members: readonly string[]): string {
  return `export interface ${name} {\n${members.map((member) => `  ${member};\n`).join("")}}`;
}

export function declarationsOf({ exports, imports }: Boundary, results: Results = new Map()): string {
  const options = imports.length > 0 ? "options: RunOptions & { imports: Imports }" : "options?: RunOptions";
  const importedValue = "((...values: Value[]) => unknown) | object | string | number | bigint | boolean | null";
  return `${COMMON}
/** The variables that are marked \`//dwasm:import\`. */
${interfaceOf(
  "Imports",
  imports.map((name) => `${memberName(name)}: ${importedValue}`),
)}

/** The functions that are marked \`//dwasm:export\`. */
${interfaceOf(
  "Exports",
  exports.map((exported) => signatureOf(exported, results)),
)}

/** Runs the top level, and gives the exports. Each instance has a state of its own. */
export declare function instantiate(${options}): Promise<Exports>;
`;
}
