// Shows values in a language's notation: as a view with entries, or as one short line of text.

import { formatReal } from "../../runtime/host/reals.js";
import { printable } from "../../runtime/host/report.js";
import { ArrayValue } from "../interpreter/arrays.js";
import type { Text } from "../interpreter/strings.js";
import { Cell, Closure, isString, Real, Tuple, typeCodeOf, type Value } from "../interpreter/values.js";
import type { FunctionDefinition, Variable } from "../ir/nodes.js";
import { nodesIn } from "../ir/walk.js";
import { quoted } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";
import { type Entry, listed, type Notation, type View, type World } from "./notation.js";
import { isUsers } from "./outline.js";
import type { WatchedBody, Watching } from "./probing.js";

/** In characters. A text may run over by its last short entry, and by what says how much is missing. */
const USUAL_WIDTH = 60;
const SHORTEST_CUT = 16;
const DEEPEST_NESTING = 6;
const MOST_SHARERS = 3;

/** A viewer serves one step. It keeps the views that it has made, which the next step would outdate. */
export class Viewer implements World {
  private readonly views = new Map<Value, View>();

  constructor(
    private readonly watching: Watching,
    readonly notation: Notation,
  ) {}

  hidden(name: string): Value | undefined {
    for (const variable of this.watching.outline.topLevel)
      if (variable.name === name && !isUsers(variable)) return this.watching.machine.globals.get(variable)?.value;
    return undefined;
  }

  definitionOf(closure: Closure): FunctionDefinition {
    // In a watched run, every function is built by `buildWatched`.
    return (closure.routine as WatchedBody).definition;
  }

  parentOf(definition: FunctionDefinition): FunctionDefinition | undefined {
    return this.watching.outline.parents.get(definition);
  }

  capturedBy(closure: Closure, all = false): Entry[] {
    const definition = this.definitionOf(closure);
    if (definition.predeclared && !all) return [];
    const entries = this.watching.captures.summaryOf(definition).captured.flatMap((variable, index) => {
      const held = closure.captured[index] ?? null;
      const cell = held instanceof Cell ? held : undefined;
      const value = held instanceof Cell ? held.value : held;
      // A function that calls itself has captured its own name, which says nothing.
      return (all || isUsers(variable)) && value !== closure ? [{ name: variable.name, value, cell }] : [];
    });
    const { globals } = this.watching.machine;
    const fixed = this.fixedCapturesOf(definition).map((variable) => ({
      name: variable.name,
      value: globals.get(variable)?.value ?? null,
    }));
    return [...entries, ...fixed.filter(({ value }) => value !== closure)];
  }

  /**
   * The variables that a function uses from a block within the top level, such as the body of an `if`. The interpreter
   * makes them global, but they outlive their scope, so to the user they are captured.
   */
  fixedCapturesOf(definition: FunctionDefinition): Variable[] {
    const { captures, outline, program } = this.watching;
    if (definition === program.main) return [];
    const used = nodesIn(definition.body).flatMap((node) =>
      node.kind === "get" || node.kind === "set" ? [node.variable] : [],
    );
    return [...new Set(used)].filter(
      (variable) => isUsers(variable) && captures.storageOf(variable) === "global" && !outline.topLevel.has(variable),
    );
  }

  /** The value of an argument that is passed by name, if that is known. Any other value is itself. */
  settled(value: Value): Value {
    return this.notation.delayed?.(value, this)?.known ?? value;
  }

  view(given: Value): View {
    const value = this.settled(given);
    if (value instanceof ArrayValue) return getOrAdd(this.views, value, () => this.notation.array(value, this));
    if (value instanceof Tuple) return getOrAdd(this.views, value, () => this.notation.tuple(value, this));
    if (value instanceof Closure) return getOrAdd(this.views, value, () => this.functionView(value));
    return { type: this.typeName(value), text: this.scalarText(value, USUAL_WIDTH) };
  }

  private typeName(value: Value): string {
    return (this.watching.program.typeNames[typeCodeOf(value)] ?? "").replace(/^an? /, "");
  }

  private functionView(closure: Closure): View {
    const { name, parameters, predeclared, span } = this.definitionOf(closure);
    const names = new Set(parameters.flatMap((parameter) => (parameter.span ? [parameter.name.split(".")[0]] : [])));
    const own = `func${name && ` ${name}`}(${[...names].join(", ")})`;
    const title = predeclared ? `func ${name || quoted(span)}` : own;
    const type = this.typeName(closure);
    const captured = this.capturedBy(closure).filter(({ value }) => this.isShown(value));
    if (captured.length === 0) return { type, text: title };
    return { type, title, kind: "function", brackets: undefined, ...listed(captured) };
  }

  /** Whether a variable that holds this value exists, to the user. */
  isShown(value: Value): boolean {
    return value === null ? this.notation.hasNone : !(value instanceof Closure) || this.notation.hasFunctionValues;
  }

  private stringText(text: Text, width: number): string {
    const { codePoints } = this.watching.machine;
    const isCut = text.length > width && codePoints.length(text) > width;
    const shown = isCut ? `${codePoints.slice(text, 1, width)}…` : text.toString();
    return printable(this.notation.quote(shown));
  }

  private scalarText(value: Value, width: number): string {
    if (value === null) return this.notation.hasNone ? "none" : "nothing";
    if (value instanceof Real) return formatReal(value.value, this.watching.program.realStyle);
    if (isString(value)) return this.stringText(value, width);
    const text = String(value);
    const digits = text.replace("-", "").length;
    return digits > Math.max(width, 40) ? `${text.slice(0, width)}… (${digits} digits)` : text;
  }

  /** A value that is inside itself is shown as `[...]`, as `print` does. What does not fit is counted: `… 97 more`. */
  text(value: Value, width = USUAL_WIDTH): string {
    return this.textWithin(value, width, []);
  }

  private textWithin(given: Value, width: number, around: readonly Value[]): string {
    const value = this.settled(given);
    if (!(value instanceof ArrayValue || value instanceof Tuple || value instanceof Closure))
      return this.scalarText(value, Math.max(Math.floor(width), SHORTEST_CUT));
    const view = this.view(value);
    if ("text" in view) return view.text;
    if (view.brackets === undefined) return view.title;
    const [open, close] = view.brackets;
    if (around.includes(value)) return `${open}...${close}`;
    if (view.size > 0 && around.length === DEEPEST_NESTING) return `${open}…${close}`;
    const pieces: string[] = [];
    let left = width - open.length - close.length;
    // No entry takes fewer than three characters, with its comma and its space.
    for (const { label = "", value: part } of view.entries(0, Math.ceil(Math.max(left, 0) / 3))) {
      if (left <= 0) break;
      const within = (room: number): string => label + this.textWithin(part, room - label.length, [...around, value]);
      const whole = within(left);
      // A part that has to be cut anyway leaves room for those after it.
      const sharers = Math.min(view.size - pieces.length, MOST_SHARERS);
      const piece = sharers > 1 && whole.includes("…") ? within(left / sharers) : whole;
      pieces.push(piece);
      left -= piece.length + 2;
    }
    const missing = view.size - pieces.length;
    if (missing > 0) pieces.push(pieces.length === 0 ? "…" : `… ${missing} more`);
    return open + pieces.join(", ") + close;
  }
}
