// The interpreter's strings. JavaScript's own will do while they are short. Long ones would not: they count UTF-16
// units, are copied whole when read after a join, and are kept alive by any slice. So a long string is a *view*, which
// is a range of a JavaScript string, or a *rope*, as in compiled code (runtime/heap/ropes.ts and slices.ts).
//
// A rope is a long body between two short ends, its head and tail, so adding a little copies only an end. An end that
// outgrows its limit is added to the body in the same way, which makes the body a rope with a higher limit:
//
//   head ≤ 64 | head ≤ 1024 | flat body | tail ≤ 1024 | tail ≤ 64
//
// `threshold(usual, inTests)` is a size that tests shrink, and `recordCoverage` lets them see which paths have run.

import { firstPrefixLength, ROPE_READ_WORK, suitsView, threshold } from "../../runtime/heap/thresholds.js";
import { recordCoverage } from "./forms.js";
import { copied, TooLarge } from "./meter.js";

export type Text = string | LongString;

/** V8's limit. Other engines get the same one, and with it our own error. */
const LONGEST_STRING = 2 ** 29 - 24;
/** V8 copies a slice shorter than this. */
const SHORTEST_SHARED = 13;
const INDEX_STEP = 8;

const SURROGATE = /[\ud800-\udfff]/;

/** The longest string that is kept as a plain JavaScript one, in UTF-16 units. */
export function longestShort(): number {
  return threshold(64, 4);
}

/** The factor by which the limit on a rope's ends grows from one level of nesting to the next. */
function widening(): number {
  return threshold(16, 2);
}

/** The offset `count` code points after `offset`. */
function skip(text: string, offset: number, count: number): number {
  let end = offset;
  for (let left = count; left > 0; left--) end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  return end;
}

/**
 * A copy of the text that keeps no longer string alive, as a slice would. Adding a space and slicing it off forces the
 * copy, because an engine must flatten a concatenation before it can slice it.
 */
export function detached(text: string): string {
  return text.length < SHORTEST_SHARED ? text : ` ${text}`.slice(1);
}

/** A JavaScript string that views show parts of. */
class Source {
  /** The offset of every INDEX_STEP-th code point, as far as anyone has asked. */
  private readonly index = [0];
  /**
   * A slice much shorter than the text is copied, so as not to keep the text alive. This is the latest such copy and
   * where it starts. Later slices that fall inside it are views of it.
   */
  excerpt: { readonly source: Source; readonly first: number } | undefined;
  /** The last count of live memory that visited this object; see census.ts. */
  censusMark = 0;

  constructor(
    readonly text: string,
    readonly length: number,
  ) {}

  offsetOf(position: number): number {
    const { text, index } = this;
    if (text.length === this.length) return position;
    // Every join asks for the whole of its operands, which must not cost an index.
    if (position === this.length) return text.length;
    const entry = Math.floor(position / INDEX_STEP);
    while (index.length <= entry) {
      recordCoverage("source indexed");
      index.push(skip(text, index.at(-1) ?? 0, INDEX_STEP));
    }
    return skip(text, index[entry] ?? 0, position % INDEX_STEP);
  }

  part(from: number, until: number): string {
    return this.text.slice(this.offsetOf(from), this.offsetOf(until));
  }

  view(from: number, until: number): View {
    const length = until - from;
    if (suitsView(length, this.length)) {
      recordCoverage("slice viewed");
      return new View(this, from, length);
    }
    let margin = 0;
    if (this.excerpt !== undefined) {
      const { source, first } = this.excerpt;
      const last = first + source.length;
      if (from >= first && until <= last) {
        recordCoverage("excerpt viewed");
        return source.view(from - first, until - first);
      }
      // A slice that overlaps the last one suggests a sliding window, so a margin is copied on each side for the next.
      if (from < last && until > first) margin = length >> 1;
    }
    recordCoverage(margin === 0 ? "excerpt copied" : "excerpt widened");
    const [first, last] = [Math.max(from - margin, 0), Math.min(until + margin, this.length)];
    const source = new Source(detached(this.part(first, last)), last - first);
    copied.words += source.length >> 2;
    this.excerpt = { source, first };
    return new View(source, from - first, length);
  }
}

export abstract class LongString {
  /** Keeps TypeScript from taking everything that has a length for one of these. */
  declare protected readonly brand: never;

  /** `length` is in code points. */
  constructor(readonly length: number) {}

  abstract toString(): string;
}

export class View extends LongString {
  constructor(
    readonly source: Source,
    readonly first: number,
    length: number,
  ) {
    super(length);
  }

  override toString(): string {
    return this.source.part(this.first, this.first + this.length);
  }
}

export class Rope extends LongString {
  /**
   * What short slices have cost since the rope was last flat, as a number of code points that could have been copied.
   */
  readCost = 0;
  /** The last count of live memory that visited this object; see census.ts. */
  censusMark = 0;

  /** The head and the tail are no ropes, and have at most `limit` code points. */
  constructor(
    public head: Text,
    public body: Text,
    public tail: Text,
    readonly limit: number,
    length: number,
  ) {
    super(length);
  }

  /** The whole text. This flattens the rope, so that all its text is in its body from then on. */
  override toString(): string {
    this.readCost = 0;
    if (this.head === "" && this.tail === "") return this.body.toString();
    recordCoverage("rope flattened");
    const text = this.head.toString() + this.body.toString() + this.tail.toString();
    this.head = this.tail = "";
    this.body = wholeView(text, this.length);
    return text;
  }
}

function wholeView(text: string, length: number): View {
  copied.words += length >> 2;
  return new View(new Source(text, length), 0, length);
}

/** The operations on strings, by code point. Positions count from 0, but for those that programs pass. */
export class CodePoints {
  /** Until a character beyond U+FFFF turns up, code points are JavaScript's units. */
  private mayDiffer = false;

  /** Turns a JavaScript string into a Text. Every string that enters the program must pass through here. */
  fromJavaScript(text: string): Text {
    this.mayDiffer ||= SURROGATE.test(text);
    return text.length <= longestShort() ? text : wholeView(text, this.length(text));
  }

  length(text: Text): number {
    if (!this.mayDiffer || typeof text !== "string") return text.length;
    let length = 0;
    for (let offset = 0; offset < text.length; offset = skip(text, offset, 1)) length++;
    return length;
  }

  join(left: Text, right: Text): Text {
    const leftLength = left.length;
    const rightLength = right.length;
    if (leftLength === 0 || rightLength === 0) return leftLength === 0 ? right : left;
    if (leftLength + rightLength > LONGEST_STRING) throw new TooLarge();
    if (leftLength > rightLength * widening()) return this.addToEnd(left, right, true, longestShort());
    if (rightLength > leftLength * widening()) return this.addToEnd(right, left, false, longestShort());
    return this.flatJoin(left, right);
  }

  private flatJoin(left: Text, right: Text): Text {
    if (typeof left === "string" && typeof right === "string" && left.length + right.length <= longestShort())
      return left + right;
    recordCoverage("joined flat");
    return wholeView(left.toString() + right.toString(), this.length(left) + this.length(right));
  }

  /**
   * `text + piece`, or `piece + text`. The result is flat if it is short, and else a rope with ends of at most `limit`.
   */
  private addToEnd(text: Text, piece: Text, isAppending: boolean, limit: number): Text {
    if (text.length <= limit * widening()) return isAppending ? this.flatJoin(text, piece) : this.flatJoin(piece, text);
    const isOnLevel = text instanceof Rope && text.limit === limit;
    recordCoverage(isAppending ? "tail added to" : "head added to");
    const head = isOnLevel ? text.head : "";
    const tail = isOnLevel ? text.tail : "";
    let body = isOnLevel ? text.body : text;
    let end = isAppending ? this.flatJoin(tail, piece) : this.flatJoin(piece, head);
    if (end.length > limit) {
      body = this.addToEnd(body, end, isAppending, limit * widening());
      recordCoverage(body instanceof Rope ? "rope over rope" : "end moved to body");
      end = "";
    }
    return new Rope(
      isAppending ? head : end,
      body,
      isAppending ? end : tail,
      limit,
      this.length(text) + this.length(piece),
    );
  }

  /** The code points from `first` to `last`, counted from 1, with both ends included. */
  slice(text: Text, first: number, last: number): Text {
    const from = Math.max(first, 1) - 1;
    const until = Math.min(last, this.length(text));
    // Short slices of a rope are reads, which flatten it once they have cost as much as that would.
    if (text instanceof Rope && until - from <= longestShort()) {
      text.readCost += ROPE_READ_WORK;
      if (text.readCost > text.length) {
        recordCoverage("rope flattened for reads");
        text.toString();
      }
    }
    return this.part(text, from, until);
  }

  /** `from` and `until` may lie beyond the text. */
  private part(text: Text, from: number, until: number): Text {
    const start = Math.max(from, 0);
    const end = Math.min(until, this.length(text));
    if (start >= end) return "";
    if (end - start <= longestShort()) return detached(this.plainPart(text, start, end));
    if (end - start === this.length(text)) return text;
    if (text instanceof View) return text.source.view(text.first + start, text.first + end);
    if (!(text instanceof Rope)) return this.plainPart(text, start, end);
    recordCoverage("rope sliced");
    const bodyStart = this.length(text.head);
    const tailStart = bodyStart + this.length(text.body);
    const head = this.part(text.head, start, end);
    const body = this.part(text.body, start - bodyStart, end - bodyStart);
    const tail = this.part(text.tail, start - tailStart, end - tailStart);
    return head === "" && tail === "" ? body : new Rope(head, body, tail, text.limit, end - start);
  }

  /** Like `part`, as a JavaScript string that is not meant to be kept. */
  private plainPart(text: Text, from: number, until: number): string {
    const start = Math.max(from, 0);
    const end = Math.min(until, this.length(text));
    if (start >= end) return "";
    if (text instanceof View) return text.source.part(text.first + start, text.first + end);
    if (text instanceof Rope) {
      const bodyStart = this.length(text.head);
      const tailStart = bodyStart + this.length(text.body);
      const body = this.plainPart(text.body, start - bodyStart, end - bodyStart);
      if (start >= bodyStart && end <= tailStart) return body;
      return (
        this.plainPart(text.head, start, end) + body + this.plainPart(text.tail, start - tailStart, end - tailStart)
      );
    }
    const plain = text.toString();
    return this.mayDiffer ? plain.slice(skip(plain, 0, start), skip(plain, 0, end)) : plain.slice(start, end);
  }

  /**
   * Asks `look` about ever more of a rope's start, from `least` code points on, until it has an answer. That spares
   * flattening the rope for an answer that its start holds. There is none if the whole text must be looked at.
   */
  lookAtStart<Answer>(text: Text, least: number, look: (start: string) => Answer | undefined): Answer | undefined {
    if (!(text instanceof Rope)) return undefined;
    for (let looked = least + firstPrefixLength(); looked < text.length / 2; looked *= 4) {
      recordCoverage("start copied");
      const answer = look(this.plainPart(text, 0, looked));
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  /** How many UTF-16 units the text has. */
  units(text: Text): number {
    if (!this.mayDiffer || typeof text === "string") return text.length;
    if (text instanceof Rope) return this.units(text.head) + this.units(text.body) + this.units(text.tail);
    return text.toString().length;
  }

  equals(left: Text, right: Text): boolean {
    if (left === right || (typeof left === "string" && typeof right === "string")) return left === right;
    return this.length(left) === this.length(right) && this.compare(left, right) === 0;
  }

  /** -1, 0 or 1. Long strings are compared in ever longer parts, so an early difference is found early. */
  compare(left: Text, right: Text): number {
    if (typeof left === "string" && typeof right === "string") return this.comparePlain(left, right);
    const longest = Math.max(left.length, right.length);
    for (let from = 0, until = longestShort(); from < longest; from = until, until *= 4) {
      const order = this.comparePlain(this.plainPart(left, from, until), this.plainPart(right, from, until));
      if (order !== 0) return order;
    }
    return 0;
  }

  private comparePlain(left: string, right: string): number {
    if (left === right) return 0;
    if (!this.mayDiffer) return left < right ? -1 : 1;
    let index = 0;
    while (left[index] === right[index]) index++;
    return Math.sign((left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1));
  }
}
