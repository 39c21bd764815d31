// What the stepper knows of a program before it runs: where it can stop, and which of the user's variables are in scope
// at each place. Code and variables that a front end made up are left out here, so nothing later can show them.

import type { FunctionDefinition, Loop, Node, NodeOf, Program, Site, Variable } from "../ir/nodes.js";
import { childrenOf, isLoop } from "../ir/walk.js";
import type { Span } from "../source/source.js";

/** The variables in scope, as a list with the innermost first. It goes on into the functions around. */
export interface Scope {
  readonly variable: Variable;
  readonly owner: FunctionDefinition;
  /**
   * Luna declares every variable at the start of its function, and DINO some at the start of the program. To the user
   * such a variable exists only below its declaration, which is at this offset.
   */
  readonly from: number;
  readonly outer: Scope | undefined;
}

/** A place in the user's code. */
export interface Position {
  readonly owner: FunctionDefinition;
  readonly span: Span;
  readonly scope: Scope | undefined;
  /** The variables that are declared before this offset exist. */
  readonly offset: number;
}

/** JPP splits a parameter `p` that is a tuple into `p.1` and `p.2`, which have its span but are not the user's. */
export function isUsers(variable: Variable): boolean {
  return variable.span !== undefined && !variable.name.includes(".");
}

/** The variables that exist at a position, innermost first. One that another of its name hides is left out. */
export function variablesAt({ scope, offset }: Position): Scope[] {
  const found = new Map<string, Scope>();
  for (let link = scope; link; link = link.outer)
    if (link.from < offset && !found.has(link.variable.name)) found.set(link.variable.name, link);
  return [...found.values()];
}

function declaring(position: Position, variable: Variable, from = -1): Position {
  if (!isUsers(variable)) return position;
  return { ...position, scope: { variable, owner: position.owner, from, outer: position.scope } };
}

/** What a hoisted variable starts as. One that starts as none is known to be unset by that, and needs no offset. */
function isZero(value: Node): boolean {
  return value.kind === "constant" ? value.value !== null : value.kind === "array";
}

function sitesOf(node: Node): Site[] {
  return node.kind === "chain" ? node.steps.map(({ site }) => site) : "site" in node ? [node.site] : [];
}

export class Outline {
  /** By the node that starts each. */
  readonly statements = new Map<Node, Position>();
  /** The end of a turn of each loop that the user wrote. */
  readonly turns = new Map<Loop, Position>();
  readonly sites = new Map<Site, Position>();
  /** The start of each function that the user wrote. */
  readonly entries = new Map<FunctionDefinition, Position>();
  /** The function that each of those is written in. */
  readonly parents = new Map<FunctionDefinition, FunctionDefinition>();
  /** The variables of the program's own block, the user's or not. */
  readonly topLevel: ReadonlySet<Variable>;
  /** After the last statement of the top level. */
  readonly end: Position;
  private readonly pending: Position[] = [];

  constructor({ main }: Program) {
    const nodes = main.body.kind === "block" ? main.body.body : [];
    this.topLevel = new Set(nodes.flatMap((node) => (node.kind === "let" ? [node.variable] : [])));
    const last = this.visitFunction({ owner: main, span: main.span, scope: undefined, offset: 0 });
    this.end = { ...last, offset: Number.POSITIVE_INFINITY };
    // The list grows while it is walked, so that functions within functions take no stack.
    for (const position of this.pending) this.visitFunction(position);
  }

  private visitFunction(start: Position): Position {
    const { owner } = start;
    const entry = owner.parameters.reduce((position, parameter) => declaring(position, parameter), start);
    this.entries.set(owner, entry);
    return this.visit(owner.body, entry, false);
  }

  /** Gives the position at the node's end. For a block, that still has the block's variables. */
  private visit(node: Node, around: Position, isInStatement: boolean): Position {
    const mark = node.statement;
    const here = mark ? { ...around, span: mark.span, offset: mark.span.start } : around;
    const isMarked = isInStatement || mark !== undefined;
    if (mark?.isStart) this.statements.set(node, here);
    for (const site of sitesOf(node)) if (!this.sites.has(site)) this.sites.set(site, { ...here, span: site.span });
    if (node.kind === "block") {
      const end = this.visitBlock(node, here, isMarked);
      return isMarked ? around : end;
    }
    if (isLoop(node)) this.visitLoop(node, here, isMarked);
    else if (node.kind === "function") this.noteFunction(node.definition, here);
    // A function sees the variable that it initialises, although the statement does not yet.
    else if (node.kind === "let" && node.value.kind === "function")
      this.visit(node.value, declaring(here, node.variable), isMarked);
    else for (const child of childrenOf(node)) this.visit(child, here, isMarked);
    return around;
  }

  private visitBlock({ body }: NodeOf<"block">, start: Position, isInStatement: boolean): Position {
    let position = start;
    let end = start;
    for (const node of body) {
      end = this.visit(node, position, isInStatement);
      if (node.kind !== "let") continue;
      const isHoisted = !isInStatement && !node.statement && isZero(node.value);
      position = declaring(position, node.variable, isHoisted ? node.variable.span?.start : undefined);
      end = position;
    }
    return end;
  }

  private visitLoop(loop: Loop, here: Position, isInStatement: boolean): void {
    for (const source of childrenOf(loop).slice(0, -1)) this.visit(source, here, isInStatement);
    const inside = loop.kind === "while" ? here : declaring(here, loop.variable);
    const before = this.statements.size;
    this.visit(loop.body, inside, isInStatement);
    // A front end's own loop, such as the one that prints a list, has no statements and does not start one.
    if (this.statements.size > before || (isInStatement && loop.site.span.start === here.span.start))
      this.turns.set(loop, { ...inside, offset: here.span.end });
  }

  private noteFunction(definition: FunctionDefinition, around: Position): void {
    if (definition.predeclared) return;
    this.parents.set(definition, around.owner);
    this.pending.push({ owner: definition, span: definition.span, scope: around.scope, offset: definition.span.end });
  }
}
