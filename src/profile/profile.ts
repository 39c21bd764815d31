// A profile as plain data, and how a module's counts become one.

import { ACCOUNT_BYTES, COPYING, OWN_CODE, RIVAL, RIVAL_LEAD, ROW_BYTES } from "../../runtime/heap/accounts.js";
import { nth } from "../support/lists.js";
import { type MappedFunction, offsetOfAccount, offsetOfCounter, type ProfileMap, type SourceLine } from "./map.js";

/** Work that the program caused outside its own code, such as "collector", "copying" or "sort". */
export interface Cause {
  readonly name: string;
  readonly share: number;
}

/** Shares are parts of the whole run, from 0 to 1. Those of the `causes` are included in `share`. */
export interface Spending {
  readonly share: number;
  readonly causes: readonly Cause[];
}

/** Its share leaves out the user's functions that it calls. */
export interface FunctionProfile extends MappedFunction, Spending {
  readonly calls: number;
}

/** A statement belongs to its first line. */
export interface LineProfile extends SourceLine, Spending {
  /** How often the line's most frequent statement ran, or its loop turned, or its function was called. */
  readonly runs: number;
  /** Set if most of what it copies are arrays that this other line had appended to. */
  readonly copiesBecauseOf?: SourceLine;
}

/** Each list has the hottest first, and only what ran. */
export interface Profile {
  readonly functions: readonly FunctionProfile[];
  readonly lines: readonly LineProfile[];
  readonly causes: readonly Cause[];
  /** All the work of the run, in the units of costs.ts. */
  readonly work: number;
}

function hottestFirst<Item extends { readonly share: number }>(items: Item[]): Item[] {
  return items.sort((a, b) => b.share - a.share);
}

/** The costs of a line, a function or the whole run, by cause. */
class Tally {
  readonly costs = new Map<number, number>();
  total = 0;
  runs = 0;

  add(cause: number, cost: number): void {
    this.costs.set(cause, (this.costs.get(cause) ?? 0) + cost);
    this.total += cost;
  }

  spending(whole: Tally, names: readonly string[]): Spending {
    const causes = [...this.costs]
      .filter(([cause]) => cause !== OWN_CODE)
      .map(([cause, cost]) => ({ name: nth(names, cause), share: cost / whole.total }));
    return { share: this.total === 0 ? 0 : this.total / whole.total, causes: hottestFirst(causes) };
  }
}

/** `counts` is the part of the module's memory that map.ts draws. */
export function profileOf(map: ProfileMap, counts: Uint8Array): Profile {
  const view = new DataView(counts.buffer, counts.byteOffset, counts.length);
  const sumAt = (offset: number): number =>
    view.getUint32(offset, true) + view.getUint32(offset + ACCOUNT_BYTES / 2, true) * 2 ** 32;
  const whole = new Tally();
  const functions = map.functions.map(() => new Tally());
  const lines = map.lines.map(() => new Tally());
  const charge = (index: number, cause: number, cost: number): void => {
    if (cost === 0) return;
    const place = nth(map.places, index);
    for (const tally of [whole, functions[place.function], lines[place.line ?? -1]]) tally?.add(cause, cost);
  };

  for (const place of map.places.keys())
    for (const cause of map.causes.keys()) charge(place, cause, sumAt(offsetOfAccount(place, cause)));
  // The optimiser copies code, so one mark may be passed under several counters.
  const passes = map.marks.map(() => 0);
  for (const [index, { marks, costs }] of map.counters.entries()) {
    const runs = sumAt(offsetOfCounter(map, index));
    for (const mark of marks) passes[mark] = nth(passes, mark) + runs;
    for (const [place, cause, cost] of costs) charge(place, cause, cost * runs);
  }
  for (const [index, mark] of map.marks.entries()) {
    const place = nth(map.places, mark.place);
    const line = lines[place.line ?? -1];
    if (line) line.runs = Math.max(line.runs, nth(passes, index));
    if (mark.isCall) nth(functions, place.function).runs += nth(passes, index);
  }

  const rivals = new Map<number | undefined, SourceLine>();
  for (const [index, { line }] of map.places.entries()) {
    const isMain = 2 * sumAt(offsetOfAccount(index, RIVAL_LEAD)) > sumAt(offsetOfAccount(index, COPYING));
    const rival = map.places[index + view.getInt32(offsetOfAccount(index, RIVAL), true) / ROW_BYTES]?.line;
    if (isMain && rival !== undefined && rival !== line) rivals.set(line, nth(map.lines, rival));
  }
  const spending = (tally: Tally): Spending => tally.spending(whole, map.causes);
  const lineProfile = (tally: Tally, index: number): LineProfile => {
    const copiesBecauseOf = rivals.get(index);
    return {
      ...nth(map.lines, index),
      ...spending(tally),
      runs: tally.runs,
      ...(copiesBecauseOf && { copiesBecauseOf }),
    };
  };

  return {
    functions: hottestFirst(
      functions.flatMap((tally, index) =>
        tally.runs > 0 ? [{ ...nth(map.functions, index), ...spending(tally), calls: tally.runs }] : [],
      ),
    ),
    lines: hottestFirst(lines.flatMap((tally, index) => (tally.runs > 0 ? [lineProfile(tally, index)] : []))),
    causes: spending(whole).causes,
    work: whole.total,
  };
}
