// Puts programs to someone's interpreter, in the way that suits it, and judges what comes back.

import { runSideBySide } from "../testing/side-by-side.js";
import { type CommandRun, isFailure, type Verdict } from "../testing/verdict.js";
import { DIALECTS, type Dialect, inDialect, SEMICOLONS_AROUND_END } from "./dialect.js";
import { copiesOfLastMarker, type Experiment, framed, judgeExperiment } from "./markers.js";

/** The interpreter under test. */
export interface Candidate {
  /** How many runs may be under way at once. */
  readonly lanes: number;
  /** `seconds` lowers the time limit for this run. */
  run(source: string, seconds?: number): Promise<CommandRun>;
}

export interface Trial extends Verdict {
  /** The text that the interpreter was given. */
  readonly source: string;
  readonly run: CommandRun;
}

/** `dialect` overrides the interpreter's, in a test of the very thing that a dialect avoids. */
type Question = Experiment & { readonly dialect?: Dialect | undefined };

const PROGRAM_WITH_A_BODY: Experiment = {
  source: framed(["if true then", "    print mark", "end"]),
  readings: [],
  finishes: "always",
};

/** Once the simplest program has hung, the other dialects get only this long, so that the bad news comes soon. */
const SECONDS_AFTER_A_HANG = 1;

export class Examiner {
  /** How long the interpreter takes over a program that does nothing. */
  usualSeconds = 0;
  private dialect: Dialect = {};
  private usualCopies = 1;
  private lanes: number;

  constructor(private readonly candidate: Candidate) {
    this.lanes = candidate.lanes;
  }

  /** Learns the interpreter's habits from the simplest program. If this fails, so would every other. */
  async calibrate(simplest: Experiment): Promise<Trial> {
    const trial = await this.adoptFirstThatPasses(DIALECTS, simplest);
    if (isFailure(trial)) return trial;
    this.usualCopies = copiesOfLastMarker(trial.run);
    if (this.dialect.hasSemicolons) await this.adoptFirstThatPasses(SEMICOLONS_AROUND_END, PROGRAM_WITH_A_BODY);
    return trial;
  }

  /** Adds one of the dialects to what is known. Gives the trial that passed, or else the first one. */
  private async adoptFirstThatPasses(dialects: readonly Dialect[], experiment: Experiment): Promise<Trial> {
    const failures: Trial[] = [];
    for (const dialect of dialects) {
      const hasHung = failures.some(({ outcome }) => outcome === "timeout");
      const started = Date.now();
      const trial = await this.examine({ ...experiment, dialect }, hasHung ? SECONDS_AFTER_A_HANG : undefined);
      if (!isFailure(trial)) {
        this.usualSeconds = (Date.now() - started) / 1000;
        this.dialect = { ...this.dialect, ...dialect };
        return trial;
      }
      failures.push(trial);
    }
    return failures[0] as Trial;
  }

  async examine(question: Question, seconds?: number): Promise<Trial> {
    const source = inDialect(question.source, { ...this.dialect, ...question.dialect });
    const run = await this.candidate.run(source, seconds);
    return { ...judgeExperiment(question, run, this.usualCopies), source, run };
  }

  async examineAll(questions: readonly Question[], onTrial?: (trial: Trial) => void): Promise<Trial[]> {
    const { results, lanes } = await runSideBySide(questions, this.lanes, (asked) => this.examine(asked), onTrial);
    this.lanes = lanes;
    return results;
  }
}
