// Puts programs to someone's interpreter, in the way that suits it, and judges what comes back.

import { runSideBySide } from "../testing/side-by-side.js";
import { type CommandRun, isFailure, type Verdict } from "../testing/verdict.js";
import { copiesOfLastMarker, type Experiment, judgeExperiment } from "./markers.js";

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

type Question = Experiment & { readonly hasExactText?: boolean };

/** Ends each statement with a semicolon. The suite's programs have one statement, or one header, on each line. */
function withSemicolons(source: string): string {
  return source.replace(/^(?!.*(?:\b(?:then|else|loop|is)|;)$)(.*\S)$/gm, "$1;");
}

export class Examiner {
  /** How long the interpreter takes over a program that does nothing. */
  usualSeconds = 0;
  /** Earlier editions of D end each statement with a semicolon. An interpreter that insists on that gets them. */
  private addsSemicolons = false;
  private usualCopies = 1;
  private lanes: number;

  constructor(private readonly candidate: Candidate) {
    this.lanes = candidate.lanes;
  }

  /** Learns the interpreter's habits from the simplest program. If this fails, so would every other. */
  async calibrate(simplest: Experiment): Promise<Trial> {
    const started = Date.now();
    let trial = await this.examine(simplest);
    this.usualSeconds = (Date.now() - started) / 1000;
    if (isFailure(trial) && trial.outcome !== "timeout") {
      this.addsSemicolons = true;
      const second = await this.examine(simplest);
      if (isFailure(second)) return trial;
      trial = second;
    }
    this.usualCopies = copiesOfLastMarker(trial.run);
    return trial;
  }

  async examine(question: Question, seconds?: number): Promise<Trial> {
    const source = this.addsSemicolons && !question.hasExactText ? withSemicolons(question.source) : question.source;
    const run = await this.candidate.run(source, seconds);
    return { ...judgeExperiment(question, run, this.usualCopies), source, run };
  }

  async examineAll(questions: readonly Question[], onTrial?: (trial: Trial) => void): Promise<Trial[]> {
    const { results, lanes } = await runSideBySide(questions, this.lanes, (asked) => this.examine(asked), onTrial);
    this.lanes = lanes;
    return results;
  }
}
