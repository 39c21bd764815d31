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
interface Enclosure {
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

function enclosureAt(level: number, isBracket: boolean): Enclosure {
  return { level, isBracket, itemLevel: level, headerLevel: undefined, headers: new Map() };
}

export class Indenter {
  private enclosure = enclosureAt(-1, false);
  private readonly outer: Enclosure[] = [];
  /** The level of the current line; after a closer, that of the line where its construct began. */
  private level = 0;
  /** What the token before makes of a line that starts next. */
  private expects: "item" | "more" | "body" = "item";

  /** The level of a line that starts with this token. */
  levelOf(role: Role): number {
    const { enclosure } = this;
    if (role.nesting === "close" || role.nesting === "divide") return Math.max(enclosure.level, 0);
    if (role.nesting === "open" && enclosure.headerLevel !== undefined) return enclosure.headerLevel;
    const inside = enclosure.level + 1;
    if (role.alignsWith !== undefined) return Math.max(inside, enclosure.headers.get(role.alignsWith) ?? 0);
    return this.expects === "body" || this.carriesOn(role) ? Math.max(inside, enclosure.itemLevel + 1) : inside;
  }

  /** The level of a comment on a line of its own before this token. One before `end` belongs inside the block. */
  levelOfComment(next: Role): number {
    return next.nesting === "close" || next.nesting === "divide" ? this.enclosure.level + 1 : this.levelOf(next);
  }

  private carriesOn(role: Role): boolean {
    return this.expects === "more" || role.continues === true || this.enclosure.headerLevel !== undefined;
  }

  startLine(role: Role): void {
    this.level = this.levelOf(role);
    const isInside = role.nesting !== "close" && role.nesting !== "divide";
    if (isInside && !this.carriesOn(role)) this.enclosure.itemLevel = this.level;
  }

  pass(word: string, role: Role): void {
    this.nest(word, role);
    const { enclosure } = this;
    const endsItem = word === ";" || (word === "," && enclosure.isBracket);
    if (endsItem) enclosure.itemLevel = this.level;
    if (role.hangs) {
      enclosure.itemLevel = enclosure.headerLevel ?? this.level;
      enclosure.headerLevel = undefined;
    }
    this.expects = role.hangs ? "body" : role.isUnfinished || (word === "," && !endsItem) ? "more" : "item";
  }

  private nest(word: string, { nesting }: Role): void {
    const { enclosure } = this;
    switch (nesting) {
      case "header":
        enclosure.headerLevel = this.level;
        enclosure.headers.set(word, this.level);
        break;
      case "open":
        this.level = enclosure.headerLevel ?? this.level;
        enclosure.headerLevel = undefined;
        this.open(false);
        break;
      case "bracket":
        this.open(OPENING_BRACKETS.includes(word));
        break;
      case "divide":
        this.level = enclosure.itemLevel = enclosure.level;
        break;
      case "close":
        this.level = enclosure.level;
        this.enclosure = this.outer.pop() ?? enclosure;
        break;
      case undefined:
    }
  }

  private open(isBracket: boolean): void {
    this.outer.push(this.enclosure);
    this.enclosure = enclosureAt(this.level, isBracket);
  }
}
