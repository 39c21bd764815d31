// The commands and their options.

import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { LANGUAGE_NAMES, PASS_NAMES, VERSION } from "../../generated/build.js";
import { DEFAULT_MAX_HEAP_MB, HIGHEST_MAX_HEAP_MB } from "../../runtime/host/errors.js";
import { BAD_USAGE, DEFAULT_TIMEOUT_SECONDS, type Job } from "./jobs.js";

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const LONGEST_TIMEOUT_SECONDS = 86_400;

function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= LONGEST_TIMEOUT_SECONDS) return Number(text);
  throw new InvalidArgumentError(`It must be a number of seconds, above 0 and at most ${LONGEST_TIMEOUT_SECONDS}.`);
}

function seedOption(description = "fix the numbers that random gives"): Option {
  return new Option("--seed <number>", description).argParser((text) => {
    if (/^-?\d+$/.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n) return BigInt(text);
    throw new InvalidArgumentError("It must be a whole number that fits in 64 bits.");
  });
}

function levelOption(): Option {
  return new Option("-O <level>", "-O0 turns off inference and the optimiser").choices(["0"]);
}

function languageOption(): Option {
  return new Option("--lang <language>", "the language; by default the suffix decides").choices(LANGUAGE_NAMES);
}

function readingSource(command: Command, language = languageOption()): Command {
  return command
    .addOption(language)
    .option("--strict", "refuse the extensions to D")
    .option("--bigint", "make integers unbounded");
}

function compiling(command: Command): Command {
  return readingSource(command)
    .addOption(levelOption())
    .option("--gc-stress", "collect at every allocation, to test the compiler");
}

const ABOUT_COMMAND = `
COMMAND runs your interpreter, without a shell. In it {} stands for the program's file;
without {} the file is the last argument. For example: -- java -jar d.jar {}`;

function testing(command: Command, usage: string): Command {
  return command
    .usage(usage)
    .option("--json", "write the results as JSON")
    .option("--timeout <seconds>", "how long one program may run", seconds, DEFAULT_TIMEOUT_SECONDS)
    .option("--name <file>", "write each program to this file, for a command that reads no other")
    .addHelpText("after", ABOUT_COMMAND)
    .showHelpAfterError(`Usage: dwasm ${command.name()} ${usage}`);
}

/** For `test` and `conform`, all that follows `--` is another program's command line, and not ours to parse. */
function splitAtCommand(argv: readonly string[]): { own: readonly string[]; words: readonly string[] | undefined } {
  const dashes = argv.indexOf("--");
  if (dashes < 0 || (argv[2] !== "test" && argv[2] !== "conform")) return { own: argv, words: undefined };
  return { own: argv.slice(0, dashes), words: argv.slice(dashes + 1) };
}

/** Exits the process for --help, --version and a wrong command line. */
export function parseArguments(argv: readonly string[]): Job {
  const { own, words } = splitAtCommand(argv);
  let job: Job | undefined;
  const program = new Command("dwasm")
    .description("Compiles Project D, Luna, L4850, JPP and DINO to WebAssembly. '-' as a file is standard input.")
    .version(VERSION)
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE));
  const command = (name: Job["command"], description: string, ...operands: string[]): Command =>
    program
      .command(name)
      .description(description)
      .action(function (this: Command) {
        if (words && !words[0]) this.error("error: a command must follow '--'");
        const named = operands.map((operand, index) => [operand, this.processedArgs[index]]);
        job = { ...this.opts(), ...Object.fromEntries(named), words: words ?? [], command: name };
      });

  compiling(command("run", "compile a source file and run it, or run a built .wasm", "file").argument("<file>"))
    .option("--interpret", "use the interpreter instead")
    .addOption(
      new Option("--locals", "interpret, and show each call's variables if the program fails").implies({
        interpret: true,
      }),
    )
    .option("--profile", "afterwards, say on standard error where the time went")
    .option(
      "--max-heap <MB>",
      `the most memory for the program's data (default: ${DEFAULT_MAX_HEAP_MB})`,
      wholeNumber(1, HIGHEST_MAX_HEAP_MB),
    )
    .option("--no-cache", "compile afresh")
    .option("--watch", "run again whenever the file, or one that it loads, is saved")
    .addOption(seedOption());
  compiling(command("build", "compile a source file to a standalone module", "file").argument("<file>"))
    .option("-o, --output <file>", "where to write; by default beside the source, and '-' is standard output")
    .addOption(
      new Option("--emit <format>", "what to write").choices(["wasm", "wat", "js", "html", "types"]).default("wasm"),
    )
    .addOption(new Option("--target <host>", "what the module runs on").choices(["js", "wasi"]).default("js"))
    .option("--source-map", "write a source map beside the module, for browsers' debuggers");
  readingSource(command("check", "report errors and warnings", "files").argument("<files...>")).option(
    "--json",
    "write them as JSON",
  );
  compiling(command("bench", "time compiled code against the interpreter", "files").argument("<files...>"))
    .option("--runs <count>", "how many times to run each", wholeNumber(1, 1000), 5)
    .addOption(seedOption())
    .option("--json", "write the results as JSON");
  readingSource(command("dump", "show a stage of the compiler", "stage", "file"))
    .addArgument(new Argument("<stage>").choices(["tokens", "ast", "ir", "types", "mir"]))
    .argument("<file>")
    .addOption(levelOption())
    .addOption(new Option("--after <pass>", "show the MIR as this pass leaves it").choices(PASS_NAMES));
  command("fmt", "format source files, or those in folders, in place", "files")
    .argument("<files...>")
    .addOption(languageOption())
    .option("--check", "only list the files that would change, and fail if there are any");
  testing(
    command("test", "run programs that hold their own expectations", "files"),
    "[options] [paths...] [-- COMMAND...]",
  )
    .argument("[paths...]", "test files, or folders of them; by default this folder")
    .option("--update", "write what each program did into its expectations")
    .option("--interpret", "use the interpreter instead of compiling")
    .option("--coverage", "list the lines that no test reached")
    .option("--junit <file>", "write the results as JUnit's XML too")
    .option("--loose", "ignore white space in a command's output");
  testing(command("conform", "test your own D interpreter against the specification"), "[options] -- COMMAND...")
    .option("--only <topic>", "run one topic, or one test")
    .option("--generate <count>", "then try this many generated programs", wholeNumber(0, 1_000_000))
    .addOption(seedOption("the seed of the first generated program"))
    .option("--export <folder>", "write the suite as plain files, and run nothing");
  readingSource(command("repl", "run D line by line", "file"), languageOption().hideHelp())
    .argument("[file]", "run this first, and keep its variables")
    .addOption(seedOption());
  command("lsp", "serve an editor, over the Language Server Protocol")
    .option("--stdio", "use standard input and output, as it always does")
    .addOption(new Option("--clientProcessId <id>").hideHelp());
  command("dap", "debug for an editor, over the Debug Adapter Protocol");
  command("playground", "serve the playground to this machine's browser").option(
    "--port <number>",
    "0 picks a free one",
    wholeNumber(0, 65535),
    8050,
  );

  program.parse(own);
  return job ?? program.help({ error: true });
}
