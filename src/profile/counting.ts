// Puts counters into the optimised MIR, and notes what each one's code costs and whom to charge for it.
//
// This comes after the last pass, so a line pays for the code that is left of it: nothing for a check that was removed,
// and once for what was hoisted out of its loop. An inlined instruction still has its place, and is charged there.
//
// One counter serves a stretch of code that runs as a whole. The code of the library, which many lines may call, has
// no counters. It adds its cost to an account that its caller chose, as the runtime does.

import { OWN_CODE } from "../../runtime/heap/accounts.js";
import { collects, purityOf } from "../mir/effects.js";
import type { CallChain, Instruction, MirFunction, Place, Region, Value } from "../mir/nodes.js";
import type { OperationKind } from "../mir/operations.js";
import type { Probe } from "../mir/probes.js";
import { isCall, isLoop, jumpsOut, regionOf, someInstruction } from "../mir/walk.js";
import { getOrAdd } from "../support/maps.js";
import type { Causes } from "./causes.js";
import { costOf } from "./costs.js";
import { type Counter, offsetOfAccount, offsetOfCounter } from "./map.js";
import type { Survey } from "./survey.js";
import { findTouches, isAllocation, type Touched } from "./touches.js";

/** The offset of an account, or CALLERS for the one that a function of the library was entered with. */
type Account = number;
const CALLERS = -1;

/** An instruction, or a list of probes that may yet be added to. */
type Piece = readonly [Place, Instruction | readonly Probe[]];

/** A counter would cost more than code this cheap, so a guess is made of how often it runs. */
const LEAST_COUNTED = 30;

/** Besides those that may collect, the operations that have a path into the runtime. */
const MAY_CALL_RUNTIME: readonly OperationKind[] = [
  "runtime",
  "loadElement",
  "findField",
  "character",
  "compareStrings",
];

/** Instructions that run one after another, and the probes that will stand before the first of them. */
class Stretch {
  readonly marks: number[] = [];
  readonly costs = new Map<Account, number>();
  /** Set once an instruction in it may fail or may not return, so that a mark after that would count too often. */
  mayStop = false;

  constructor(
    /** The list that its probes go in. */
    readonly probes: Probe[],
    /** Set at the start of a loop or a function, which every long run keeps coming back to. */
    readonly ticks = false,
  ) {}

  charge(account: Account, cost: number): void {
    if (cost > 0) this.costs.set(account, (this.costs.get(account) ?? 0) + cost);
  }

  /** Takes on the marks and costs of a stretch that runs `share` times as often. */
  absorb(other: Stretch, share: number): void {
    this.marks.push(...other.marks);
    for (const [account, cost] of other.costs) this.charge(account, cost * share);
  }

  get needsCounting(): boolean {
    const total = [...this.costs.values()].reduce((sum, cost) => sum + cost, 0);
    return this.ticks || this.marks.length > 0 || total >= LEAST_COUNTED;
  }
}

function isLibrary({ definition, faults }: MirFunction): boolean {
  return definition.predeclared !== undefined || faults !== undefined;
}

function usesAccount(instruction: Instruction): boolean {
  if (instruction.kind === "call") return isLibrary(instruction.operation.callee);
  return isCall(instruction) || MAY_CALL_RUNTIME.includes(instruction.kind) || collects(instruction) !== undefined;
}

function mayStop(instruction: Instruction): boolean {
  return purityOf(instruction) === "checks" || isCall(instruction) || usesAccount(instruction);
}

function probeAt(place: Place, probe: Probe, operands: readonly Value[] = []): Instruction {
  const operation = { kind: "probe", probe } as const;
  return { kind: "probe", operation, place, operands, results: [], parameters: [], regions: [], continues: true };
}

export class Counting {
  readonly counters: Counter[] = [];
  /** The place and the cause of each account that has been used. */
  private readonly accounts = new Map<Account, readonly [place: number, cause: number]>();
  private readonly known = new Map<Place, Account | undefined>();
  /** What each region of the function will hold. */
  private readonly pieces = new Map<Region, Piece[]>();
  private touches: ReadonlyMap<Instruction, Touched> = new Map();
  private target!: MirFunction;
  /** The account of the last instruction that had a place in the user's code. */
  private latest: Account = CALLERS;

  constructor(
    private readonly survey: Survey,
    private readonly causes: Causes,
  ) {}

  addTo(target: MirFunction, isMain: boolean): void {
    const { definition, body, faults } = target;
    const first: Probe[] = isMain ? [{ does: "start" }] : [];
    if (isLibrary(target)) first.push({ does: "enter", cause: faults ? OWN_CODE : this.causes.of(definition) });
    this.target = target;
    this.touches = findTouches(body);
    this.latest = this.account(this.survey.placeOf(definition, definition.span) ?? 0, OWN_CODE);
    // A function that calls none cannot keep a program going by itself.
    const stretch = new Stretch(first, someInstruction(body, isCall));
    this.visit(body, stretch);
    this.close(stretch, undefined, 1);
    for (const [region, pieces] of this.pieces) {
      region.instructions = pieces.flatMap(([place, piece]) =>
        "kind" in piece ? [piece] : piece.map((probe) => probeAt(place, probe)),
      );
    }
    this.pieces.clear();
  }

  private account(place: number, cause: number): Account {
    const offset = offsetOfAccount(place, cause);
    this.accounts.set(offset, [place, cause]);
    return offset;
  }

  /** Code of the library that was inlined is charged to the user's line that called it, under the name that it called. */
  private accountAt({ site, chain }: Place): Account | undefined {
    let cause = OWN_CODE;
    let { span } = site;
    for (let link: CallChain | undefined = chain; link; link = link.caller?.chain) {
      const place = this.survey.placeOf(link.definition, span);
      if (place !== undefined) return this.account(place, cause);
      cause = this.causes.of(link.definition);
      span = link.caller?.span ?? span;
    }
    return undefined;
  }

  private accountOf({ place }: Instruction): Account {
    if (this.target.faults) return CALLERS;
    const account = getOrAdd(this.known, place, () => this.accountAt(place));
    if (account !== undefined) this.latest = account;
    else if (isLibrary(this.target)) return CALLERS;
    // An inlined tail call has forgotten its caller, which is where the code just before it came from.
    return account ?? this.account(this.accounts.get(this.latest)?.[0] ?? 0, this.causes.of(place.chain.definition));
  }

  /** Gives a stretch its probes. One that is not worth them is charged to `outer`, as if it ran `share` times as often. */
  private close(stretch: Stretch, outer: Stretch | undefined, share: number): void {
    const { marks, costs, probes, ticks } = stretch;
    if (outer && !stretch.needsCounting) {
      outer.absorb(stretch, share);
      return;
    }
    const counter: Counter = { marks, costs: [] };
    for (const [account, cost] of costs) {
      const owner = this.accounts.get(account);
      if (owner) counter.costs.push([...owner, Math.round(cost)]);
    }
    const shared = Math.ceil(costs.get(CALLERS) ?? 0);
    const isCounted = marks.length > 0 || counter.costs.length > 0;
    if (isCounted)
      probes.push({ does: "count", offset: offsetOfCounter(this.survey, this.counters.push(counter) - 1), ticks });
    if (shared > 0) probes.push({ does: "charge", cost: shared, ticks: ticks && !isCounted });
  }

  private visitRegions(instruction: Instruction, outer: Stretch): void {
    for (const region of instruction.regions) {
      const first = new Stretch([], isLoop(instruction));
      this.visit(region, first);
      if (instruction.kind === "block" && !(outer.mayStop && first.marks.length > 0)) outer.absorb(first, 1);
      else this.close(first, outer, region.cold ? 0 : 1 / instruction.regions.length);
    }
  }

  /** The caller closes the `first` stretch. */
  private visit(region: Region, first: Stretch): void {
    const pieces: Piece[] = [];
    this.pieces.set(region, pieces);
    const later: [stretch: Stretch, previous: Stretch][] = [];
    let stretch = first;
    const begin = (place: Place): void => {
      const next = new Stretch([]);
      later.push([next, stretch]);
      pieces.push([place, next.probes]);
      stretch = next;
    };
    for (const instruction of region.instructions) {
      const { place, operation } = instruction;
      if (pieces.length === 0) pieces.push([place, first.probes]);
      if (operation.kind === "probe") {
        if (stretch.mayStop) begin(place);
        if (operation.probe.does === "mark") stretch.marks.push(...operation.probe.marks);
        continue;
      }
      const account = this.accountOf(instruction);
      stretch.charge(account, costOf(instruction));
      const touched = this.touches.get(instruction);
      const offset = account === CALLERS ? undefined : account;
      if (usesAccount(instruction))
        pieces.push([place, [{ does: "setAccount", offset, isForCall: isCall(instruction) }]]);
      if (touched) pieces.push([place, probeAt(place, { does: "touch", offset }, touched)]);
      pieces.push([place, instruction]);
      if (isAllocation(instruction))
        pieces.push([place, probeAt(place, { does: "cacheNewObject" }, instruction.results)]);
      if (instruction.regions.length > 0) this.visitRegions(instruction, stretch);
      stretch.mayStop ||= someInstruction(regionOf(instruction), (inner) => isLoop(inner) || mayStop(inner));
      if (instruction.regions.length > 0 && instruction.continues && jumpsOut(instruction)) begin(place);
    }
    for (const [each, previous] of later.reverse()) this.close(each, previous, 1);
  }
}
