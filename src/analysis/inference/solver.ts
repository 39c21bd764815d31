// The shared state of whole-program inference, and its search for a fixed point: an instance is analysed again whenever
// a slot that it read has grown. An "instance" is a function as analysed for one way of calling it. A "slot" keeps the
// type of a parameter, a result, a global or an element. A "site" stands for all the objects that one piece of code
// makes.
//
// The search never gives up. Where it would take too long it loses precision instead, and only there: a slot with many
// allocation sites groups them (types/sites.ts), and slots that will not settle are pooled into one type.

import { ARRAY, FUNC, TUPLE } from "../../ir/kinds.js";
import type { FunctionDefinition, Program, Shape, Variable } from "../../ir/nodes.js";
import { shapeKey } from "../../ir/shapes.js";
import type { Span } from "../../source/source.js";
import { getOrAdd } from "../../support/maps.js";
import type { Captures } from "../captures.js";
import type { OpenFields } from "../types/domain.js";
import {
  type AllocationSite,
  type ArraySite,
  type FunctionSite,
  type Group,
  type SiteOrGroup,
  Slot,
  type TupleSite,
} from "../types/domain.js";
import { from, join, type Type, unknown } from "../types/lattice.js";
import { widen } from "../types/ranges.js";
import { isGroup, membersOf, rootOf, unite } from "../types/sites.js";
import { type Imprecision, Instance } from "./instances.js";
import { Specialiser } from "./specialise.js";

/** A slot keeps its exact range through this many growths. After that the range is widened. */
const EXACT_GROWTHS = 3;
/** A slot that gets more sites of one kind than this puts them in a group. */
export const MOST_SEPARATE_SITES = 12;
/** How deeply nested, in nodes, analyses of callees may pile up on the JavaScript stack. */
const DEEPEST_NESTING = 200;
/** One `+` on tuples gets a site for each shape that it makes, up to this many. The rest share one of unknown shape. */
const MOST_CONCATENATED_SHAPES = 8;
/** An instance that has had both this many passes and this many visits to its nodes has its slots pooled. */
const MANY_PASSES = 64;
const MANY_VISITS = 300_000;

export class Solver {
  readonly main: Instance;
  readonly specialiser: Specialiser;
  readonly unknown: Type;
  readonly imprecisions: Imprecision[] = [];
  /** The operation being analysed, which an imprecision is blamed on. */
  span: Span;
  /** The instances to analyse again when a slot next grows. */
  private readonly readers = new Map<Slot, Set<Instance>>();
  private readonly pending = new Set<Instance>();
  private readonly active = new Set<Instance>();
  private readonly passes = new Map<Instance, number>();
  private readonly pools = new Map<Instance, Slot>();
  private readonly shared = new Map<Variable, Slot>();
  private readonly functions = new Map<FunctionDefinition, FunctionSite>();
  /** The array and tuple sites: by instance, then by the node or step that makes them, then by element names. */
  private readonly sites = new Map<Instance, Map<object, Map<string, AllocationSite>>>();
  /** Types on their way into slots. It is a worklist, because recursing on a long chain would overflow the stack. */
  private readonly arrivals: [Slot, Type][] = [];
  private siteCount = 0;
  private nesting = 0;

  constructor(
    readonly program: Program,
    readonly captures: Captures,
    private readonly analyse: (instance: Instance) => void,
  ) {
    this.main = new Instance(program.main, "shared");
    this.specialiser = new Specialiser(captures, this.main);
    this.unknown = unknown(program);
    this.span = program.main.span;
  }

  read(slot: Slot, reader: Instance): Type {
    const pool = this.pools.get(reader);
    if (pool !== undefined) this.addToPool(slot, pool);
    getOrAdd(this.readers, slot, () => new Set()).add(reader);
    return slot.type;
  }

  write(slot: Slot, type: Type): void {
    const { arrivals } = this;
    if (arrivals.push([slot, type]) > 1) return;
    for (const [target, arriving] of arrivals) this.grow(target, arriving);
    arrivals.length = 0;
  }

  private grow(slot: Slot, type: Type): void {
    const old = slot.type;
    let grown = join(old, type);
    if (grown.sites !== old.sites) {
      const sites = this.grouped(grown.sites);
      if (sites !== grown.sites) grown = join(old, { ...grown, sites });
    }
    if (grown === old) return;
    const widens = grown.range !== old.range && ++slot.rangeGrowths > EXACT_GROWTHS;
    slot.type = widens ? { ...grown, range: widen(old.range, grown.range) } : grown;
    for (const reader of this.readers.get(slot) ?? []) this.pending.add(reader);
    this.readers.delete(slot);
    for (const successor of slot.successors) this.arrivals.push([successor, slot.type]);
  }

  /** From now on, all that is in `source` is in `target` too. */
  connect(source: Slot, target: Slot): void {
    if (source === target || source.successors.has(target)) return;
    source.successors.add(target);
    this.write(target, source.type);
  }

  /** Makes a slot share one type with the others in a pool, so that a change reaches all of them in one step. */
  addToPool(slot: Slot, pool: Slot): void {
    this.connect(slot, pool);
    this.connect(pool, slot);
  }

  private grouped(sites: readonly SiteOrGroup[]): readonly SiteOrGroup[] {
    if (sites.length <= MOST_SEPARATE_SITES && !sites.some(isGroup)) return sites;
    let result = sites;
    for (const kind of [ARRAY, TUPLE, FUNC]) {
      const ofKind = sites.filter((site) => site.kind === kind);
      if (ofKind.length > (ofKind.some(isGroup) ? 1 : MOST_SEPARATE_SITES))
        result = unite([], [...result, this.group(ofKind, kind)]);
    }
    return result;
  }

  /** A group with all of these in it. Smaller groups go into the largest, which keeps chains of parents short. */
  private group(sites: readonly SiteOrGroup[], kind: Group["kind"]): Group {
    const roots = [...new Set(sites.map(rootOf))];
    let [group] = roots.filter(isGroup).sort((a, b) => b.members.length - a.members.length);
    if (group === undefined) {
      group = { id: this.siteCount++, kind, members: [], accesses: new Map() };
      this.imprecisions.push({ kind: "group", span: this.span, group });
    }
    for (const root of roots) {
      if (root === group) continue;
      root.parent = group;
      for (const member of membersOf(root)) {
        group.members.push(member);
        for (const access of group.accesses.values()) access.connect(member);
      }
    }
    return group;
  }

  /**
   * The slots that an access to a value of this type reads or writes. `slotsOf` gives them for one allocation site. A
   * group has a single slot for each kind of access, which is connected to those of its members. `use` names the
   * access, such as "write .left", and accesses with one name must have the same `slotsOf`.
   */
  slotsFor<Site extends AllocationSite>(
    type: Type,
    kind: Site["kind"],
    use: `${"read" | "write"} ${string}`,
    slotsOf: (site: Site) => readonly Slot[],
  ): Slot[] {
    const slotOfGroup = (group: Group): Slot => {
      let access = group.accesses.get(use);
      if (access === undefined) {
        const slot = new Slot();
        const connect = (member: AllocationSite): void => {
          for (const own of slotsOf(member as Site))
            if (use.startsWith("read")) this.connect(own, slot);
            else this.connect(slot, own);
        };
        access = { slot, connect };
        group.accesses.set(use, access);
        for (const member of group.members) connect(member);
      }
      return access.slot;
    };
    // The kind tells what type of site it is, which TypeScript cannot see.
    return type.sites.flatMap((site) =>
      site.kind !== kind ? [] : isGroup(site) ? slotOfGroup(site) : slotsOf(site as Site),
    );
  }

  revisit(instance: Instance): void {
    this.pending.add(instance);
  }

  /** Makes sure that an instance is analysed, sooner or later. */
  start(instance: Instance): Instance {
    if (!this.passes.has(instance)) {
      this.passes.set(instance, 0);
      this.pending.add(instance);
    }
    return instance;
  }

  /** Passes arguments to an instance. It is analysed at once if it can be, so that its caller can go on past the call. */
  enter(instance: Instance, operands: readonly Type[]): void {
    instance.parameters.forEach((slot, index) => {
      this.write(slot, operands[index] ?? this.unknown);
    });
    this.start(instance);
    const { depth } = this.captures.summaryOf(instance.definition);
    if (!this.active.has(instance) && this.nesting + depth <= DEEPEST_NESTING) this.settle(instance);
    this.solveIfAtTopLevel();
  }

  /**
   * At a call in the top level, analyses all pending instances before going on. Otherwise a callee whose result is not
   * known yet would end the top level's pass there, and a long top level would start over for each of its calls.
   */
  solveIfAtTopLevel(): void {
    if (this.active.size === 1 && this.active.has(this.main) && this.nesting <= DEEPEST_NESTING) this.solve();
  }

  private settle(instance: Instance): void {
    if (!this.pending.delete(instance)) return;
    const { depth, size } = this.captures.summaryOf(instance.definition);
    const passes = (this.passes.get(instance) ?? 0) + 1;
    this.passes.set(instance, passes);
    if (passes > MANY_PASSES && passes * size > MANY_VISITS && !this.pools.has(instance)) {
      this.pools.set(instance, new Slot());
      this.imprecisions.push({ kind: "function", span: instance.definition.span });
    }
    const { span } = this;
    this.active.add(instance);
    this.nesting += depth + 2;
    this.analyse(instance);
    this.nesting -= depth + 2;
    this.active.delete(instance);
    this.span = span;
  }

  solve(): void {
    // A Set's iterator also visits what is added meanwhile.
    for (const instance of this.pending) if (!this.active.has(instance)) this.settle(instance);
  }

  /**
   * The slot of a variable that several functions share: a global, or one in a heap cell. The role "shared" is
   * unrelated.
   */
  sharedSlot(variable: Variable): Slot {
    return getOrAdd(this.shared, variable, () => new Slot());
  }

  /**
   * The slots that the argument at a position goes to, in a call through the module's function table. A variadic
   * function gets all its arguments in one array.
   */
  argumentSlots(instance: Instance, position: number): Slot[] {
    if (!instance.definition.variadic) return instance.parameters.slice(position, position + 1);
    const array = this.arraySite(instance, instance.definition);
    for (const slot of instance.parameters) this.write(slot, from(array));
    return [array.elements];
  }

  /** The site of a function's closures. Its `copies` are the slots of the variables that they capture by value. */
  functionSite(definition: FunctionDefinition): FunctionSite {
    return getOrAdd(this.functions, definition, () => {
      const copied = this.captures
        .summaryOf(definition)
        .captured.filter((variable) => this.captures.storageOf(variable) === "copied");
      return {
        id: this.siteCount++,
        kind: FUNC,
        definition,
        copies: new Map(copied.map((variable) => [variable, new Slot()])),
      };
    });
  }

  /** The functions whose literals inference has met. The iterator also yields those that it meets during the loop. */
  functionsMade(): Iterable<FunctionDefinition> {
    return this.functions.keys();
  }

  private sitesAt(instance: Instance, maker: object): Map<string, AllocationSite> {
    return getOrAdd(
      getOrAdd(this.sites, instance, () => new Map<object, Map<string, AllocationSite>>()),
      maker,
      () => new Map(),
    );
  }

  arraySite(instance: Instance, maker: object): ArraySite {
    const make = (): AllocationSite => ({ id: this.siteCount++, kind: ARRAY, elements: new Slot() });
    return getOrAdd(this.sitesAt(instance, maker), "array", make) as ArraySite;
  }

  tupleSite(instance: Instance, maker: object, wanted: Shape | undefined, isLiteral: boolean): TupleSite {
    const made = this.sitesAt(instance, maker);
    const fits = wanted !== undefined && (made.size < MOST_CONCATENATED_SHAPES || made.has(shapeKey(wanted)));
    const shape = fits ? wanted : undefined;
    const make = (): AllocationSite => {
      const open = shape ? undefined : this.openFields();
      const elements = open ? [open.all] : (shape?.names ?? []).map(() => new Slot());
      return { id: this.siteCount++, kind: TUPLE, shape, open, elements, isLiteral };
    };
    return getOrAdd(made, shape ? shapeKey(shape) : "any shape", make) as TupleSite;
  }

  /**
   * The slots of an "open" tuple, one whose element names are unknown (open-tuples.ts). A write by position may hit any
   * element, so it flows into `all`. `concatenations` are the open tuples that `+` makes from this one.
   */
  private openFields(): OpenFields {
    const fields: OpenFields = {
      all: new Slot(),
      writtenByPosition: new Slot(),
      named: new Map(),
      concatenations: new Set(),
    };
    this.connect(fields.writtenByPosition, fields.all);
    return fields;
  }
}
