// The text of a value. Arrays and tuples are walked with an explicit stack, so any depth prints.

import { formatReal, type RealStyle } from "../../runtime/host/reals.js";
import { ArrayValue } from "./arrays.js";
import type { Integer } from "./integers.js";
import { Closure, isString, Real, Tuple, type Value } from "./values.js";

interface Level {
  readonly value: ArrayValue<Value> | Tuple;
  readonly keys: readonly Integer[];
  done: number;
}

const PIECES_PER_CHUNK = 4096;

/** `noteAllocation` is told of the memory that the text takes, in words. `stringText` may put strings in quotes. */
export function textOf(
  root: Value,
  style: RealStyle,
  noteAllocation: (words: number) => void,
  stringText: (text: string) => string = String,
): string {
  if (isString(root)) return stringText(root.toString());
  if (typeof root !== "object") return String(root);
  if (root === null) return "none";
  if (root instanceof Real) return formatReal(root.value, style);
  if (root instanceof Closure) return "<func>";

  const open = new Set<Value>();
  const levels: Level[] = [];
  let pieces: string[] = [];
  let text = "";
  const add = (value: Value): void => {
    if (!(value instanceof ArrayValue || value instanceof Tuple)) {
      pieces.push(textOf(value, style, noteAllocation, stringText));
    } else if (open.has(value)) {
      pieces.push(value instanceof Tuple ? "{...}" : "[...]");
    } else {
      pieces.push(value instanceof Tuple ? "{" : "[");
      open.add(value);
      levels.push({ value, keys: value instanceof Tuple ? [] : value.keys(), done: 0 });
    }
  };

  add(root);
  for (let level = levels.at(-1); level !== undefined; level = levels.at(-1)) {
    const { value, keys } = level;
    const index = level.done++;
    if (index === (value instanceof Tuple ? value.elements : keys).length) {
      pieces.push(value instanceof Tuple ? "}" : "]");
      open.delete(value);
      levels.pop();
      continue;
    }
    if (index > 0) pieces.push(", ");
    if (value instanceof Tuple) {
      if (value.shape.names[index]) pieces.push(`${value.shape.names[index]} := `);
      add(value.elements[index] ?? null);
    } else {
      const [previous, key] = [keys[index - 1] ?? 0, keys[index] ?? 0];
      const follows = typeof key === "number" ? key - 1 === previous : key - 1n === BigInt(previous);
      if (!follows) pieces.push(`${key}: `);
      add(value.get(key));
    }
    if (pieces.length > PIECES_PER_CHUNK) {
      text += pieces.join("");
      pieces = [];
      noteAllocation(PIECES_PER_CHUNK);
    }
  }
  return text + pieces.join("");
}
