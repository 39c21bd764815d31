// Where the lines that a program printed differ from those that it should have.

import { diffArrays } from "diff";

/** The expected lines from `start` up to `end` were not printed, and the lines `printed` came in their place. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly printed: readonly string[];
}

/** Finding the fewest edits takes time that grows with their square. Beyond this many, all the lines are one hunk. */
const MOST_EDITS = 1000;

export function hunksBetween(expected: readonly string[], printed: readonly string[]): Hunk[] {
  // With as many lines as expected, each most likely came from the statement that its expectation stands beside.
  if (expected.length === printed.length)
    return printed.flatMap((line, start) =>
      line === expected[start] ? [] : { start, end: start + 1, printed: [line] },
    );

  const changes = diffArrays([...expected], [...printed], { maxEditLength: MOST_EDITS });
  if (changes === undefined) return [{ start: 0, end: expected.length, printed }];
  const hunks: Hunk[] = [];
  let position = 0;
  for (const { added, removed, value } of changes) {
    const end = added ? position : position + value.length;
    if (added || removed) {
      // A removal and the addition right after it are one replacement.
      const replaced = hunks.at(-1)?.end === position ? hunks.pop() : undefined;
      hunks.push({ start: replaced?.start ?? position, end, printed: added ? value : (replaced?.printed ?? []) });
    }
    position = end;
  }
  return hunks;
}
