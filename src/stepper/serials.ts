// Serial numbers give objects identities that last when a run is repeated, and tell which is older. The interpreter's classes have no
// field for one, as ordinary runs would pay for it: the stepper adds the property to the objects that it sees made.

import { ArrayValue } from "../interpreter/arrays.js";
import { Cell, Closure, Tuple } from "../interpreter/values.js";

interface Numbered {
  serial?: number;
}

export function serialOf(object: object): number | undefined {
  return (object as Numbered).serial;
}

/** An object that has a number keeps it. */
export function giveSerial(object: object, serial: number): void {
  (object as Numbered).serial ??= serial;
}

/** A tuple without elements gets none: it may be a constant of the code, which outlasts going back. */
export function needsSerial(value: unknown): value is object {
  if (value instanceof Tuple) return value.elements.length > 0;
  return value instanceof ArrayValue || value instanceof Closure || value instanceof Cell;
}
