// Source maps: reading the one that Binaryen makes of our marks, and writing the one that browsers read.
// In a map of a module, the generated code is one line, and a column of it is an offset in the module.

import type { Source, Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";
import type { ErrorTableBuilder, Mark } from "./error-table.js";
import type { FunctionBody } from "./instructions.js";

// A number is written in groups of five bits, lowest first, after its sign has been moved to its lowest bit.
// Each group is one digit of base 64, whose sixth bit says that more follow.
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const MORE = 32;

function decodeSegment(segment: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  let shift = 0;
  for (const character of segment) {
    const digit = DIGITS.indexOf(character);
    value |= (digit % MORE) << shift;
    shift += 5;
    if (digit & MORE) continue;
    numbers.push(value & 1 ? -(value >>> 1) : value >>> 1);
    value = shift = 0;
  }
  return numbers;
}

function encodeNumber(number: number): string {
  let text = "";
  let rest = Math.abs(number) * 2 + Number(number < 0);
  for (; rest >= MORE; rest >>>= 5) text += DIGITS[(rest % MORE) + MORE];
  return text + DIGITS[rest];
}

/** The marked instructions, by offset. Each was given its mark's number as its line. */
export function marksByOffset(binaryenMap: string, errors: ErrorTableBuilder): Map<number, Mark> {
  const { mappings = "" }: { mappings?: string } = JSON.parse(binaryenMap);
  const marks = new Map<number, Mark>();
  let offset = 0;
  let line = 1;
  for (const segment of mappings.split(",")) {
    const [distance = 0, , lines] = decodeSegment(segment);
    offset += distance;
    line += lines ?? 0;
    const mark = lines === undefined ? undefined : errors.markOnLine(line);
    if (mark !== undefined) marks.set(offset, mark);
  }
  return marks;
}

/** Where some code starts that comes from one place; without a span, where the program's code ends. */
interface Stretch {
  readonly offset: number;
  readonly span?: Span;
}

/** Operands come before their instruction, so code without a mark belongs to the next mark. */
function stretchesOf({ instructions }: FunctionBody, marks: ReadonlyMap<number, Mark>): Stretch[] {
  const stretches: Stretch[] = [];
  let from = instructions[0]?.offset ?? 0;
  for (const { offset, end } of instructions) {
    const span = marks.get(offset)?.span;
    if (span === undefined) continue;
    if (span !== stretches.at(-1)?.span) stretches.push({ offset: from, span });
    from = end;
  }
  return stretches.length === 0 ? [] : [...stretches, { offset: instructions.at(-1)?.end ?? 0 }];
}

/** `shift` is how far the code has moved since Binaryen wrote it. */
export function sourceMapOf(bodies: readonly FunctionBody[], marks: ReadonlyMap<number, Mark>, shift: number): string {
  const sources = new Map<Source, number>();
  const previous = [0, 0, 0, 0];
  const segments = bodies
    .flatMap((body) => stretchesOf(body, marks))
    .map(({ offset, span }) => {
      const fields = [offset + shift];
      if (span !== undefined) {
        const { source, at } = span;
        const file = getOrAdd(sources, source, () => sources.size);
        fields.push(file, source.lineOf(at) - 1, at - source.lineStart(at));
      }
      const segment = fields.map((field, index) => encodeNumber(field - (previous[index] ?? 0))).join("");
      previous.splice(0, fields.length, ...fields);
      return segment;
    });
  return JSON.stringify({
    version: 3,
    sources: [...sources.keys()].map(({ name }) => name),
    sourcesContent: [...sources.keys()].map(({ text }) => text),
    names: [],
    mappings: segments.join(","),
  });
}
