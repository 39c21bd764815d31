// Turns a chain of comparisons of one value with constants into a switch, however the chain is written:
//
//   if op = 1 then A else if op = 2 then B else C end end        nested
//   if op = 1 => A    if op = 2 or op = 3 => B                   or one after another
//
// Each arm of the switch is a copy of the whole chain with every comparison decided, which leaves just its own code.
// Each `if` of the chain is a "link".

import { ALL_STRINGS, CHARACTERS } from "../../analysis/types/lattice.js";
import { nth, zip } from "../../support/lists.js";
import type { PassInput } from "../analyses/index.js";
import type { Builder } from "../builder.js";
import type { Instruction, Region, Value } from "../nodes.js";
import { builderFor, Rewriter } from "../rewriter.js";
import { isConstant, NO_VALUE } from "../values.js";
import { countUses, isNearlyFree, liveOutOf, regionOf, someInstruction, targetOf } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";

/** Fewer comparisons are as quick as a jump through a table. */
const FEWEST_CASES = 5;
/** To make each arm, the compiler copies all the links, so compile time grows with the square of their number. */
const MOST_LINKS = 128;

type Key = bigint | string;

/** An `if` that compares the subject with constants. Its condition takes the `length` instructions before it. */
interface Link {
  readonly branch: Instruction;
  readonly subject: Value;
  readonly keys: readonly Key[];
  readonly length: number;
}

interface Chain {
  readonly instructions: readonly Instruction[];
  readonly links: readonly Link[];
}

function comparisonsIn(condition: Value | undefined, parts: Instruction[]): [Value, Key][] | undefined {
  const source = condition?.source;
  if (source === undefined) return undefined;
  const { operation, operands } = source;
  parts.push(source);
  if (operation.kind === "logic" && operation.operator === "or") {
    const [left, right] = operands.map((operand) => comparisonsIn(operand, parts));
    return left && right && [...left, ...right];
  }
  if ((operation.kind !== "compare" && operation.kind !== "compareStrings") || operation.operator !== "equal")
    return undefined;
  const [known, subject] = [operands.find(isConstant), operands.find((operand) => !isConstant(operand))];
  const key = known?.constant;
  if (subject?.holding === "int" && typeof key === "bigint") return [[subject, key]];
  // A switch compares strings by address. That is right if the subject can only be a literal or a single character (its
  // `strings` is below ALL_STRINGS), as those are interned, or if the key is a single character, of which there is
  // never a second copy.
  const isInterned = subject && (subject.type.strings < ALL_STRINGS || known?.type.strings === CHARACTERS);
  return isInterned && typeof key === "string" ? [[subject, key]] : undefined;
}

/**
 * A `recheck` is one of the compiler's own assertions, and a `probe` counts for a profile. Neither may hide a chain.
 */
function mayBeInCondition(instruction: Instruction | undefined): boolean {
  return ["compare", "compareStrings", "logic", "recheck", "probe"].includes(instruction?.kind ?? "");
}

/** The link that starts at this position, if one does. */
function linkAt(
  instructions: readonly Instruction[],
  start: number,
  uses: ReadonlyMap<number, number>,
): Link | undefined {
  let end = start;
  while (mayBeInCondition(instructions[end]) && end - start < MOST_LINKS) end++;
  const branch = instructions[end];
  const parts: Instruction[] = [];
  const comparisons =
    branch?.operation.kind === "if" && end > start ? comparisonsIn(branch.operands[0], parts) : undefined;
  const [subject] = comparisons?.[0] ?? [];
  if (!branch || !comparisons || !subject || comparisons.some(([{ id }]) => id !== subject.id)) return undefined;
  const own = instructions.slice(start, end).filter(({ kind }) => kind !== "recheck" && kind !== "probe");
  const isSelfContained = own.every((part) => parts.includes(part) && uses.get(part.results[0]?.id ?? -1) === 1);
  return isSelfContained
    ? { branch, subject, keys: comparisons.map(([, key]) => key), length: end - start }
    : undefined;
}

function goesOnFrom(region: Region | undefined, branch: Instruction): boolean {
  return region !== undefined && someInstruction(region, (inner) => targetOf(inner) === branch);
}

/**
 * The longest chain that begins at `start`. If these instructions are the `else` of a link, `before` has the links so
 * far, and the result's links begin with them. Code that more than one arm would reach ends the chain, as each arm
 * would need a copy of it.
 */
function chainAt(
  instructions: readonly Instruction[],
  start: number,
  uses: ReadonlyMap<number, number>,
  before: readonly Link[] = [],
): Chain {
  const links = [...before];
  let end = start;
  let anyArmGoesOn = false;
  while (links.length < MOST_LINKS) {
    const link = linkAt(instructions, end, uses);
    if (link === undefined || link.subject.id !== (links[0] ?? link).subject.id) break;
    // An arm that two links share would be copied for each key.
    if (links.some(({ keys }) => keys.some((key) => link.keys.includes(key)))) break;
    const [consequent, alternative] = link.branch.regions;
    const rest = alternative?.instructions ?? [];
    const isNearlyEmpty = (code: readonly Instruction[]): boolean => code.every(isNearlyFree);
    if (!isNearlyEmpty(rest) && anyArmGoesOn) break;
    links.push(link);
    end += link.length + 1;
    anyArmGoesOn ||= goesOnFrom(consequent, link.branch);
    if (isNearlyEmpty(rest)) continue;
    const inner = chainAt(rest, 0, uses, links);
    if (isNearlyEmpty(rest.slice(inner.instructions.length))) links.push(...inner.links.slice(links.length));
    break;
  }
  return { instructions: instructions.slice(start, end), links };
}

function findChains(
  region: Region,
  uses: ReadonlyMap<number, number>,
  chains: Map<Instruction, Chain>,
  taken: Set<Instruction>,
): void {
  const { instructions } = region;
  instructions.forEach((instruction, index) => {
    const chain = instruction.kind.startsWith("compare") ? chainAt(instructions, index, uses) : undefined;
    if (
      chain &&
      chain.links.flatMap(({ keys }) => keys).length >= FEWEST_CASES &&
      !chain.links.some(({ branch }) => taken.has(branch))
    ) {
      chains.set(instruction, chain);
      for (const { branch } of chain.links) taken.add(branch);
    }
    for (const inner of instruction.regions) findChains(inner, uses, chains, taken);
  });
}

/**
 * Each arm defines the chain's values anew. So those that are live after it become variables of the builder, which
 * joins them wherever arms meet: at the end of the switch, or at a block further out that an arm leaves.
 */
class SwitchMaker extends Rewriter {
  private readonly decided = new Map<Instruction, boolean>();
  /** The instructions of chains that have been replaced, and of those being copied into an arm. */
  private readonly replaced = new Set<Instruction>();
  private readonly open = new Set<Chain>();

  constructor(
    builder: Builder,
    private readonly chains: ReadonlyMap<Instruction, Chain>,
    private readonly liveOut: ReadonlyMap<number, Value>,
  ) {
    super(builder);
  }

  override bind(olds: readonly Value[], values: readonly Value[]): void {
    super.bind(olds, values);
    for (const [{ id }, value] of this.builder.isReachable ? zip(olds, values) : []) {
      const variable = this.liveOut.get(id);
      if (variable) this.builder.assign(variable, value);
    }
  }

  protected override valueOf(old: Value): Value {
    const variable = this.liveOut.get(old.id);
    if (variable) super.bind([old], [this.builder.read(variable) ?? NO_VALUE]);
    return super.valueOf(old);
  }

  private makeSwitch(chain: Chain, subject: Value): void {
    const { instructions, links } = chain;
    const armFor = (taken: Link | undefined) => (): undefined => {
      for (const link of links) this.decided.set(link.branch, link === taken);
      this.copyAll(instructions);
    };
    const operation = { kind: "switch", cases: links.map(({ keys }) => keys) } as const;
    const operand = this.builder.convert(this.valueOf(subject), subject.holding);
    this.open.add(chain);
    this.builder.choose(operation, operand, () => [...links, undefined].map(armFor));
    for (const instruction of instructions) this.replaced.add(instruction);
  }

  protected override visit(instruction: Instruction): void {
    if (this.replaced.has(instruction)) return;
    const chain = this.chains.get(instruction);
    const outcome = this.decided.get(instruction);
    if (chain?.links[0] && !this.open.has(chain)) this.makeSwitch(chain, chain.links[0].subject);
    else if (outcome === undefined) this.copy(instruction);
    else this.copyAsBlock(instruction, nth(instruction.regions, outcome ? 0 : 1));
  }
}

export function makeSwitches(input: PassInput): void {
  const { module } = input;
  for (const target of module.functions) {
    const chains = new Map<Instruction, Chain>();
    const uses = countUses(target.body);
    findChains(target.body, uses, chains, new Set());
    if (chains.size === 0) continue;
    const liveOut = [...chains.values()].flatMap(({ instructions }) => liveOutOf(regionOf(...instructions), uses));
    new SwitchMaker(builderFor(module, target), chains, new Map(liveOut.map((value) => [value.id, value]))).rewrite(
      target,
    );
    removeDeadInstructions(input, target);
  }
}
