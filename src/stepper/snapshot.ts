// What the stepper shows of one step. It is all plain data, so it can be sent from a worker to a page.

/** A stretch of source text. Lines and columns count from 1, and offsets are in UTF-16 units from 0. */
export interface Extent {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;
}

/** A variable, an element or a captured variable, with its value. */
export interface Field {
  /** A variable's name, an array's key, or a tuple's name or position. */
  readonly name: string;
  /** The value on one short line, as the program's language writes it. */
  readonly text: string;
  /** The id of the box that the value is. If the heap has no such box, it was left out to keep the picture small. */
  readonly box?: number;
  /** Set if it is new, or has a new value. */
  readonly changed?: true;
}

/** A value that can be shared. A "variable" is one that closures have captured, and that may still change. */
export type BoxKind = "array" | "tuple" | "function" | "variable";

export interface Box {
  /** The same at every step of a run, however the step was reached. No two boxes ever have one id. */
  readonly id: number;
  readonly kind: BoxKind;
  /** Such as "array", "dictionary", "dinosaur rex" or "func add(x)". */
  readonly title: string;
  readonly fields: readonly Field[];
  /** How many more fields it has than are listed. */
  readonly folded: number;
  /** Set if it is new, or if any of its fields has changed or gone. */
  readonly changed?: true;
}

export interface Call {
  /** The same for as long as the call lasts. The top level is 0. */
  readonly id: number;
  /** The function's name, or words such as "top level". */
  readonly name: string;
  /** Where it has got to. Unset once the program has ended. */
  readonly place: Extent | undefined;
  /** The parameters, the captured variables, and then the other variables that are in scope. */
  readonly variables: readonly Field[];
}

/**
 * What a step is. At a "statement", that statement is about to run, or a loop is about to decide on another turn. At
 * "returned", a call has just given its result to the statement that made it. The other two are a run's last step.
 */
export type StepKind = "statement" | "returned" | "end" | "error";

export interface Snapshot {
  /** Counts from 0, which is before the first statement. */
  readonly step: number;
  /** The highest step that has been reached so far, */
  readonly furthestStep: number;
  /** and whether the run ends there. */
  readonly isEndKnown: boolean;
  readonly kind: StepKind;
  /** At "returned": the call's text as the name, and its result. */
  readonly returned?: Field;
  /** At "error". The report is the text that `dwasm run` would write. */
  readonly error?: { readonly message: string; readonly hint: string | undefined; readonly report: string };
  /** How much of the output had been written by this step, in UTF-16 units. */
  readonly outputLength: number;
  /** Innermost first. The last is always the top level. */
  readonly calls: readonly Call[];
  /** How many calls are left out, just before the top level. */
  readonly foldedCalls: number;
  /** The boxes that those calls can reach, nearest first. */
  readonly heap: readonly Box[];
}

export interface SnapshotOptions {
  readonly mostCalls?: number;
  readonly mostBoxes?: number;
  /** For one box. */
  readonly mostFields?: number;
  /** The ids of boxes that the user has asked for. Each is shown beyond `mostBoxes`, and with many more fields. */
  readonly unfolded?: readonly number[];
}
