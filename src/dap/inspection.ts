// What an editor can ask while the program is stopped: calls, scopes, variables and expressions. The numbers that it is
// given for those last until the program moves, and so does this object.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Compound, type Entry, listed } from "../stepper/notation.js";
import type { Extent } from "../stepper/snapshot.js";
import { extentOf, globalsOf, nameOf, type OpenCall, type OpenCalls, resultOf, variablesOf } from "../stepper/stack.js";
import type { Stepper } from "../stepper/stepper.js";
import type { Viewer } from "../stepper/viewer.js";
import { Refusal } from "./arguments.js";

/** Something that expands: a scope, a value, or the rest of a long one. */
interface Container extends Pick<Compound, "size" | "entries"> {
  readonly isIndexed: boolean;
  /** An expression for it, if it is a value that has one. */
  readonly path: string | undefined;
  readonly isScope?: boolean;
}

type Described = Pick<DebugProtocol.Variable, "type" | "variablesReference" | "indexedVariables">;

/** An editor that does not ask for pages gets this many entries, and one that expands to the rest. */
const PAGE = 1000;
const LIST_WIDTH = 80;
/** For the console, and for copying a value. */
const WIDE = 2000;

/** No number is used twice, so one from an earlier stop is refused, and never means something else. */
let lastReference = 0;

export class Inspection {
  readonly calls: OpenCalls;
  private readonly viewer: Viewer;
  private readonly containers = new Map<number, Container>();

  constructor(private readonly stepper: Stepper) {
    this.calls = stepper.calls();
    this.viewer = stepper.viewer();
  }

  /** A call's id is its place in the list, from 1. */
  frames(from: number, count: number): { id: number; name: string; place: Extent }[] {
    return this.calls.slice(from, from + Math.min(count || PAGE, PAGE)).map(({ position }, index) => ({
      id: from + index + 1,
      name: nameOf(position.owner, this.stepper.run, this.viewer.notation),
      place: extentOf(position.span),
    }));
  }

  private call(id: number): OpenCall {
    const call = id > 0 ? this.calls.at(id - 1) : undefined;
    if (call === undefined) throw new Refusal(`there is no call ${id}`);
    return call;
  }

  scopes(frameId: number): DebugProtocol.Scope[] {
    const { stepper, viewer } = this;
    const call = this.call(frameId);
    const variables = variablesOf(call, stepper.run, viewer);
    const result = frameId === 1 ? resultOf(call, stepper.run) : undefined;
    const scopes = {
      Locals: variables.filter(({ role }) => role !== "captured"),
      Returned: result ? [result] : [],
      Captured: variables.filter(({ role }) => role === "captured"),
      Globals: globalsOf(call, this.call(this.calls.length), stepper.run, viewer),
    };
    return Object.entries(scopes)
      .filter(([name, entries]) => name === "Locals" || entries.length > 0)
      .map(([name, entries]) => ({
        name,
        expensive: false,
        ...(name === "Locals" && { presentationHint: "locals" }),
        variablesReference: this.add({
          ...listed(entries),
          isIndexed: false,
          path: undefined,
          isScope: name !== "Returned",
        }),
      }));
  }

  variables(reference: number, filter: string | undefined, start: number, count: number): DebugProtocol.Variable[] {
    const container = this.containers.get(reference);
    if (container === undefined) throw new Refusal("that value is gone, or never was: the program may have moved on");
    const { isIndexed, path, isScope, size } = container;
    if (filter === (isIndexed ? "named" : "indexed")) return [];
    const entries = container.entries(start, count || PAGE);
    const variables = entries.map(({ name, value, access }): DebugProtocol.Variable => {
      const evaluateName = isScope ? name : path && access && path + access;
      return {
        name: isIndexed ? `[${name}]` : name,
        value: this.viewer.text(value, LIST_WIDTH),
        ...this.describe(value, evaluateName),
        ...(evaluateName && { evaluateName }),
      };
    });
    const shown = start + entries.length;
    if (count > 0 || shown >= size) return variables;
    const rest = {
      ...container,
      size: size - shown,
      entries: (from: number, most: number) => container.entries(shown + from, most),
    };
    return [...variables, { name: "…", value: `${rest.size} more`, variablesReference: this.add(rest) }];
  }

  evaluate(expression: string, frameId: number, context: string | undefined): DebugProtocol.EvaluateResponse["body"] {
    const value = this.stepper.evaluate(expression, this.call(frameId));
    const result = this.viewer.text(value, context === "repl" || context === "clipboard" ? WIDE : LIST_WIDTH);
    return { result, ...this.describe(value, expression) };
  }

  private describe(value: Entry["value"], path: string | undefined): Described {
    const view = this.viewer.view(value);
    if ("text" in view || view.size === 0) return { type: view.type, variablesReference: 0 };
    const { type, size, entries, find } = view;
    const isIndexed = find !== undefined;
    const variablesReference = this.add({ size, entries, isIndexed, path });
    return { type, variablesReference, ...(isIndexed && { indexedVariables: size }) };
  }

  private add(container: Container): number {
    this.containers.set(++lastReference, container);
    return lastReference;
  }
}
