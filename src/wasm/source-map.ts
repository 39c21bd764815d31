// Source maps: reading the one that Binaryen makes, and writing the one that browsers read. In a map of a module, the
// generated code is one line, and a column of it is an offset in the module.
//
// The emitter ties expressions to the source with marks (error-table.ts), and gives Binaryen each mark's number as the
// expression's line. So Binaryen's map leads from offsets to marks.

import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Source, Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";
import type { ErrorTableBuilder, Mark } from "./error-table.js";
import type { FunctionBody } from "./instructions.js";

/** The mark of each instruction that has one, by offset. */
export function marksByOffset(binaryenMap: string, errors: ErrorTableBuilder): Map<number, Mark> {
  const { mappings = "" }: { mappings?: string } = JSON.parse(binaryenMap);
  const [segments = []] = decode(mappings);
  const marks = new Map<number, Mark>();
  for (const [offset, , lineFromZero] of segments) {
    const mark = lineFromZero === undefined ? undefined : errors.markOnLine(lineFromZero + 1);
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

/** `shift` is how far the code has moved since Binaryen wrote it. `urlOf` gives what the map calls a file. */
export function sourceMapOf(
  bodies: readonly FunctionBody[],
  marks: ReadonlyMap<number, Mark>,
  shift: number,
  urlOf: (file: string) => string,
): string {
  const sources = new Map<Source, number>();
  const segments = bodies
    .flatMap((body) => stretchesOf(body, marks))
    .map(({ offset, span }): SourceMapSegment => {
      if (span === undefined) return [offset + shift];
      const { source, at } = span;
      const file = getOrAdd(sources, source, () => sources.size);
      return [offset + shift, file, source.lineOf(at) - 1, at - source.lineStart(at)];
    });
  return JSON.stringify({
    version: 3,
    sources: [...sources.keys()].map(({ name }) => urlOf(name)),
    sourcesContent: [...sources.keys()].map(({ text }) => text),
    names: [],
    mappings: encode([segments]),
  });
}
