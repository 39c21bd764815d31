// Works out how deeply each line is indented, from the roles of the tokens in order.
//
// What is open is indented one level more than the line that opened it, however much else opened on that line:
//
//   var next := func(cells) => board(func(x, y) is      level 0 opens a bracket and a block
//       return cells[y][x] and                          level 1, inside both
//           x > y                                       level 2 carries on the item above
//   end)                                                level 0 again

import type { Role } from "./roles.js";
import { OPENING_BRACKETS } from "./syntax.js";

/** An open block or bracket, or the whole file. */
interface Frame {
  /** The level of the line that opened it, and of the one that closes it. */
  readonly level: number;
  /** Between brackets a comma ends an item; in a block, the statement goes on after it. */
  readonly isBracket: boolean;
  /** The level of the line where its current statement or item began. */
  itemLevel: number;
  /** The level of the header that has begun, if its block has not yet. */
  headerLevel: number | undefined;
  /** The level of the latest header that began with each word. */
  readonly headers: Map<string, number>;
}

function frameAt(level: number, isBracket: boolean): Frame {
  return { level, isBracket, itemLevel: level, headerLevel: undefined, headers: new Map() };
}

export class Indenter {
  private frame = frameAt(-1, false);
  private readonly outer: Frame[] = [];
  /** The level of the current line; after a closer, that of the line where its construct began. */
  private level = 0;
  /** What the token before makes of a line that starts next. */
  private expects: "item" | "more" | "body" = "item";

  /** The level of a line that starts with this token. */
  levelOf(role: Role): number {
    const { frame } = this;
    if (role.nesting === "close" || role.nesting === "divide") return Math.max(frame.level, 0);
    if (role.nesting === "open" && frame.headerLevel !== undefined) return frame.headerLevel;
    const inside = frame.level + 1;
    if (role.alignsWith !== undefined) return Math.max(inside, frame.headers.get(role.alignsWith) ?? 0);
    return this.expects === "body" || this.carriesOn(role) ? Math.max(inside, frame.itemLevel + 1) : inside;
  }

  /** The level of a comment on a line of its own before this token. One before `end` belongs inside the block. */
  levelOfComment(next: Role): number {
    return next.nesting === "close" || next.nesting === "divide" ? this.frame.level + 1 : this.levelOf(next);
  }

  private carriesOn(role: Role): boolean {
    return this.expects === "more" || role.continues === true || this.frame.headerLevel !== undefined;
  }

  startLine(role: Role): void {
    this.level = this.levelOf(role);
    const isInside = role.nesting !== "close" && role.nesting !== "divide";
    if (isInside && !this.carriesOn(role)) this.frame.itemLevel = this.level;
  }

  pass(word: string, role: Role): void {
    this.nest(word, role);
    const { frame } = this;
    const endsItem = word === ";" || (word === "," && frame.isBracket);
    if (endsItem) frame.itemLevel = this.level;
    if (role.hangs) {
      frame.itemLevel = frame.headerLevel ?? this.level;
      frame.headerLevel = undefined;
    }
    this.expects = role.hangs ? "body" : role.isUnfinished || (word === "," && !endsItem) ? "more" : "item";
  }

  private nest(word: string, { nesting }: Role): void {
    const { frame } = this;
    switch (nesting) {
      case "header":
        frame.headerLevel = this.level;
        frame.headers.set(word, this.level);
        break;
      case "open":
        this.level = frame.headerLevel ?? this.level;
        frame.headerLevel = undefined;
        this.open(false);
        break;
      case "bracket":
        this.open(OPENING_BRACKETS.includes(word));
        break;
      case "divide":
        this.level = frame.itemLevel = frame.level;
        break;
      case "close":
        this.level = frame.level;
        this.frame = this.outer.pop() ?? frame;
        break;
      case undefined:
    }
  }

  private open(isBracket: boolean): void {
    this.outer.push(this.frame);
    this.frame = frameAt(this.level, isBracket);
  }
}
