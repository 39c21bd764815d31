// `dwasm repl`, in the worker. From a pipe it shows no prompts, and the program reads the lines that follow its own.

import { DEFAULT_MAX_HEAP_MB } from "../../../runtime/host/errors.js";
import { Input, type InputSource } from "../../../runtime/host/input.js";
import { seedOf } from "../../../runtime/host/options.js";
import { Output } from "../../../runtime/host/output.js";
import { LIBRARY_USAGES, Repl, type Verdict } from "../../driver/repl.js";
import { Interrupt } from "../../interpreter/machine.js";
import { languageOfFile } from "../../languages/index.js";
import { type ReplJob, UsageError } from "../jobs.js";
import { heapWatcher } from "../loading/engine.js";
import { displayName, sourceText } from "../system/files.js";
import {
  isInteractive,
  isTerminal,
  report,
  STDOUT,
  say,
  standardInput,
  warn,
  writeOutput,
} from "../system/terminal.js";
import { askMainThread, BUSY, INTERRUPTED, signals, type Typed } from "../threads/relay.js";

const HELP = `Type a statement to run it, or an expression to see its value. An open block goes on over more lines.

  var x := 6 * 7                 declare; a name may be declared again
  x := x + 1                     assign; '=' compares
  var twice := func(n) => n * 2
  for i in 1..3 loop print twice(i) end

  Tab       complete a name, or an element after a dot; twice lists the choices
  Up, Down  earlier lines
  Ctrl-C    stop the program, or drop the line; variables stay
  quit      leave, as Ctrl-D does
`;

const LIBRARY_COLUMNS = 3;

function libraryHelp(): string {
  const width = Math.max(...LIBRARY_USAGES.map(({ length }) => length));
  const cells = LIBRARY_USAGES.map(
    (usage, index) => (index % LIBRARY_COLUMNS === 0 ? "\n  " : "") + usage.padEnd(width + 1),
  );
  return `\nThese are predeclared:\n${cells.join("").replace(/ +$/gm, "")}\n`;
}

/** A longer unfinished line is not drawn again as the prompt of a read. */
const LONGEST_PROMPT = 60;

/** A terminal can go on after Ctrl-D, so the end of input lasts for one read. */
class TypedInput extends Input {
  private current: Input;

  constructor(private readonly source: InputSource) {
    super();
    this.current = new Input(source);
  }

  private noting<Result>(result: Result): Result {
    if (result === undefined) this.current = new Input(this.source);
    return result;
  }

  override readLine: Input["readLine"] = () => this.noting(this.current.readLine());
  override readInt: Input["readInt"] = (unbounded) => this.noting(this.current.readInt(unbounded));
  override readReal: Input["readReal"] = () => this.noting(this.current.readReal());
}

type Entered = Exclude<Typed, { toComplete: string }>;

class Session {
  private readonly isTyped = isInteractive();
  private readonly showsOutput = isTerminal(STDOUT);
  private readonly input = this.isTyped ? new TypedInput(() => this.typedInput()) : new Input(standardInput());
  private readonly signals = signals();
  private readonly repl: Repl;
  /** What the program has written since its last line break. A prompt would wipe it out. */
  private openLine = "";

  constructor(private readonly job: ReplJob) {
    this.repl = new Repl(
      { strict: job.strict, bigint: job.bigint, quotesStrings: this.isTyped && this.showsOutput, warn },
      {
        input: this.input,
        output: new Output((text) => this.write(text), true),
        seed: seedOf(job.seed),
        isHeapFull: heapWatcher(DEFAULT_MAX_HEAP_MB),
        isInterrupted: () => Atomics.load(this.signals, INTERRUPTED) !== 0,
      },
    );
  }

  private write(text: string): void {
    writeOutput(text);
    if (!this.isTyped || !this.showsOutput) return;
    const lastBreak = text.lastIndexOf("\n");
    this.openLine = (lastBreak < 0 ? this.openLine + text : text.slice(lastBreak + 1)).slice(-LONGEST_PROMPT - 1);
  }

  private closeLine(): void {
    if (this.openLine !== "") this.write("\n");
  }

  private prompt(prompt: string, isCode: boolean): Entered {
    this.openLine = "";
    let typed = askMainThread("prompt", { prompt, isCode });
    while (typeof typed === "object" && "toComplete" in typed)
      typed = askMainThread("complete", this.repl.complete(typed.toComplete));
    return typed;
  }

  private typedInput(): string | undefined {
    if (this.openLine.length > LONGEST_PROMPT) this.closeLine();
    const typed = this.prompt(this.openLine, false);
    if (typed === "cancelled") throw new Interrupt();
    return typed === "ended" ? undefined : `${typed.line}\n`;
  }

  private nextLine(): Entered {
    if (this.isTyped) return this.prompt(this.repl.isUnfinished ? "... " : "> ", true);
    const line = this.input.readLine();
    Atomics.store(this.signals, INTERRUPTED, 0);
    return line === undefined ? "ended" : { line };
  }

  private busy(work: () => Verdict): Verdict {
    Atomics.store(this.signals, BUSY, 1);
    const verdict = work();
    Atomics.store(this.signals, BUSY, 0);
    this.closeLine();
    return verdict;
  }

  load(file: string): void {
    const source = sourceText(file);
    const verdict = this.busy(() => this.repl.load(source, displayName(file)));
    if (verdict.kind === "failed") report(verdict.error);
    if (verdict.kind === "interrupted" && verdict.place) report(verdict.place);
    else if (verdict.kind === "interrupted") say("interrupted");
  }

  run(): void {
    if (this.isTyped) say("D, interpreted. Type help for help, and quit to leave.");
    for (let entered = this.nextLine(); entered !== "ended"; entered = this.nextLine()) {
      if (entered === "cancelled") {
        this.repl.abandon();
        continue;
      }
      const { line } = entered;
      const verdict = this.busy(() => this.repl.enter(line));
      if (verdict.kind === "quit") return;
      if (verdict.kind === "help") writeOutput(this.job.strict ? HELP : HELP + libraryHelp());
      if (verdict.kind === "failed") report(verdict.error);
      if (verdict.kind === "interrupted") say("interrupted");
      if (verdict.kind === "skipped" && this.isTyped) say("skipped, as part of the statement that failed");
    }
    const error = this.repl.abandon();
    if (error) report(error);
  }
}

export function replCommand(job: ReplJob): number {
  if ((job.lang ?? languageOfFile(job.file ?? "")) !== "d") throw new UsageError("the REPL runs D only");
  const session = new Session(job);
  if (job.file !== undefined) session.load(job.file);
  session.run();
  return 0;
}
