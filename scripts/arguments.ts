// Reads a script's command line. `--help` and a mistake each get a plain answer, before the script has done anything.

import { type ParseArgsConfig, parseArgs } from "node:util";

type Option = NonNullable<ParseArgsConfig["options"]>[string] & {
  /** Its line in the answer to `--help`. An option without one is for the script's own use. */
  readonly help?: string;
};

interface Description<Options> {
  /** As in `npm run fuzz -- [OPTION...]`. */
  readonly usage: string;
  readonly summary: string;
  readonly options?: Options;
  /** How many words it takes besides its options. The default is none. */
  readonly mostPositionals?: number;
}

const BAD_USAGE = 2;

/** Ends the script for a mistake in its command line. */
export function refuseArguments(reason: string): never {
  console.error(`${reason}\n--help lists what this script takes.`);
  process.exit(BAD_USAGE);
}

/** The value of an option that must be a whole number. */
export function wholeNumber(name: string, text: string, least = 0): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  return refuseArguments(`--${name} takes a whole number of ${least} or more, not '${text}'.`);
}

function helpText({ usage, summary, options = {} }: Description<Record<string, Option>>): string {
  const rows = Object.entries(options).flatMap(([name, { type, help }]) =>
    help === undefined ? [] : { flag: type === "string" ? `--${name} VALUE` : `--${name}`, help },
  );
  const width = Math.max(...rows.map(({ flag }) => flag.length));
  const lines = rows.map(({ flag, help }) => `  ${flag.padEnd(width)}  ${help}`);
  return [`Usage: ${usage}`, summary, lines.join("\n")].join("\n\n").trimEnd();
}

/** As Node's `parseArgs`, on the process's arguments. */
export function readArguments<const Options extends Record<string, Option>>(
  description: Description<Options>,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  if (process.argv.slice(2).some((word) => word === "--help" || word === "-h")) {
    console.log(helpText(description));
    process.exit(0);
  }
  try {
    const parsed = parseArgs({ options: description.options ?? ({} as Options), allowPositionals: true });
    const extra = parsed.positionals[description.mostPositionals ?? 0];
    return extra === undefined ? parsed : refuseArguments(`Unexpected argument '${extra}'.`);
  } catch (error) {
    // Node goes on to advise on passing the word as a positional argument, which is seldom what was meant.
    return refuseArguments((error as Error).message.replace(/ To specify a positional.*/, ""));
  }
}
