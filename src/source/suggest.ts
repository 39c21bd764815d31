// "Did you mean …?"

import type { Fix } from "./diagnostics.js";

/** Edits from one word to the other, where swapping two neighbours is one edit. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replace = (previous[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? (older[column - 2] ?? 0) + 1 : replace;
      current.push(Math.min(replace, swap, (previous[column] ?? 0) + 1, (current[column - 1] ?? 0) + 1));
    }
    [older, previous] = [previous, current];
  }
  return previous[to.length] ?? 0;
}

const LONGEST_WORD = 64;

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let bound = Math.min(Math.floor(word.length / 3), 3) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** A hint, with the text that an editor can put in place of what was reported. */
export interface Suggestion {
  readonly hint: string;
  readonly fix?: Fix | undefined;
}

export function respelling(text: string): Suggestion {
  return { hint: `did you mean '${text}'?`, fix: { text, isRespelling: true } };
}

export function suggestSpelling(word: string, candidates: Iterable<string>): Suggestion | undefined {
  const match = closest(word, candidates);
  return match === undefined ? undefined : respelling(match);
}
