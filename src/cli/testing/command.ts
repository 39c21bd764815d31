// Someone's own interpreter, as the COMMAND after `--`: each program is written to a file, and the command is run on it.

import { printable } from "../../../runtime/host/report.js";
import type { Candidate } from "../../conformance/examiner.js";
import { type CommandRun, FLOOD_SIZE } from "../../testing/verdict.js";
import { type TestingFlags, UsageError } from "../jobs.js";
import { fileError } from "../system/files.js";
import { errorCode, fs, loadOs, path, reasonOf } from "../system/node.js";
import { endAllProcesses, runProcess } from "./processes.js";

const PLACEHOLDER = "{}";
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** Also when a signal ends the process. It is then sent again, so that the shell learns how we ended. */
function atExit(cleanUp: () => void): void {
  process.on("exit", cleanUp);
  for (const signal of ENDING_SIGNALS) {
    const onSignal = (): void => {
      cleanUp();
      process.off(signal, onSignal).kill(process.pid, signal);
    };
    process.on(signal, onSignal);
  }
}

function whyNotStarted(program: string, error: unknown): UsageError {
  let hint = "";
  if (errorCode(error) === "EACCES") hint = "; it must be a file that may be executed";
  else if (errorCode(error) !== "ENOENT") hint = "";
  else if (!fs.existsSync(program)) hint = /\s/.test(program) ? "; write the command without quotes around it" : "";
  else if (path.basename(program) === program) hint = `; for a file in this folder, write ./${program}`;
  else hint = "; the file is there, so check the interpreter that its #! line names";
  return new UsageError(printable(`cannot start '${program}': ${reasonOf(error)}${hint}`));
}

export class Command implements Candidate {
  readonly lanes: number;
  /** The files and the folder that we have made, and that are still there. */
  private readonly litter = new Set<string>();
  private scratch: string | undefined;
  private programsWritten = 0;

  constructor(private readonly flags: TestingFlags) {
    this.lanes = flags.name === undefined ? loadOs().availableParallelism() : 1;
    atExit(() => {
      endAllProcesses();
      for (const made of this.litter) this.remove(made);
    });
  }

  run(source: string, seconds?: number): Promise<CommandRun> {
    return this.runProgram({ source, suffix: ".d", input: "", seconds });
  }

  async runProgram(program: { source: string; suffix: string; input: string; seconds?: number | undefined }) {
    const { words, timeout } = this.flags;
    const file = this.write(program.source, program.suffix);
    const hasPlaceholder = words.some((word) => word.includes(PLACEHOLDER));
    const filled = hasPlaceholder ? words.map((word) => word.replaceAll(PLACEHOLDER, () => file)) : [...words, file];
    const limits = {
      seconds: Math.min(program.seconds ?? timeout, timeout),
      bytes: program.source.length + FLOOD_SIZE,
    };
    try {
      return await runProcess(filled, program.input, limits);
    } catch (error) {
      throw whyNotStarted(words[0] ?? "", error);
    } finally {
      this.remove(file);
    }
  }

  private write(source: string, suffix: string): string {
    const file = this.flags.name ?? path.join(this.scratchFolder(), `program${++this.programsWritten}${suffix}`);
    try {
      // This fails if anything is there, so that only a file of our own is ever written, or removed.
      fs.closeSync(fs.openSync(file, "wx"));
      this.litter.add(file);
      fs.writeFileSync(file, source);
      return file;
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw fileError(file, `cannot be written: ${reasonOf(error)}`);
      throw fileError(file, "it is there already, and --name overwrites nothing; move it away first");
    }
  }

  private scratchFolder(): string {
    const parent = loadOs().tmpdir();
    try {
      this.scratch ??= fs.mkdtempSync(path.resolve(parent, "dwasm-"));
    } catch (error) {
      throw fileError(parent, `cannot be written: ${reasonOf(error)}`);
    }
    this.litter.add(this.scratch);
    return this.scratch;
  }

  private remove(made: string): void {
    fs.rmSync(made, { force: true, recursive: made === this.scratch, maxRetries: 3 });
    this.litter.delete(made);
  }
}
