// Gives a loop's variable a twin that is always a real, if it starts as an integer and is only ever set to reals.
//
//   var sum := 0                                    var sum := 0, twin := 0.0
//   while … loop sum := sum + x end        ─▶       while … loop sum := twin + x; twin := sum end
//
// Arithmetic with a real then takes the twin, and need not test and convert the variable in each turn. The variable
// itself stays for any other use, such as a `print` after a loop with no turns. If it has none, it is dead code.
//
// The slow path after a wrong guess (../guess-reals.ts) may set the variable to an integer. It converts that for the twin.

import { REAL_TYPE } from "../../../analysis/types/lattice.js";
import { NUMBER } from "../../../ir/kinds.js";
import { nth } from "../../../support/lists.js";
import { getOrAdd } from "../../../support/maps.js";
import { Builder } from "../../builder.js";
import type { Instruction, MirFunction, MirModule, Region, Value } from "../../nodes.js";
import { beforeBoxing, constant, declare, newValue } from "../../values.js";
import { definedBy, forEachInstruction, isJump, isLoop, type Jump, type Loop, targetOf } from "../../walk.js";

/** A way into a loop or a join: a jump, or the loop itself for its first turn. It is the last of its region. */
interface Edge {
  readonly jump: Jump | Loop;
  readonly region: Region;
}

/** A loop's parameter or a join's result, which is what the textbook calls a phi. */
interface Phi {
  readonly owner: Instruction;
  readonly position: number;
}

/** The value as a real, if that takes no code. */
function freeReal(value: Value): Value | undefined {
  const plain = beforeBoxing(value);
  if (typeof plain.constant === "bigint" || typeof plain.constant === "number") return constant(Number(plain.constant));
  return plain.holding === "real" ? plain : undefined;
}

/** Whether a value is worked out by the general rules after a wrong guess. One more conversion there costs little. */
function isFromSlowPath({ source }: Value): boolean {
  return source?.kind === "numeric" && source.operation.isCold === true;
}

class Twins {
  readonly byId = new Map<number, Value>();
  private readonly phis = new Map<number, Phi>();
  private readonly edges = new Map<Instruction, Edge[]>();

  constructor(
    private readonly module: MirModule,
    body: Region,
  ) {
    this.survey(body);
  }

  private survey(region: Region): void {
    for (const instruction of region.instructions) {
      if (isJump(instruction) || isLoop(instruction))
        getOrAdd(this.edges, targetOf(instruction) ?? instruction, () => []).push({ jump: instruction, region });
      if (instruction.regions.length === 0) continue;
      for (const [position, { id, declared }] of definedBy(instruction).entries())
        if (declared.kinds === NUMBER) this.phis.set(id, { owner: instruction, position });
      for (const inner of instruction.regions) this.survey(inner);
    }
  }

  /** The ids of the phis that a value comes from. Undefined if twins for them would need a conversion in a usual turn. */
  private webOf(start: Value): Set<number> | undefined {
    const web = new Set([start.id]);
    for (const id of web) {
      const phi = this.phis.get(id);
      if (phi === undefined) return undefined;
      for (const { jump } of this.edges.get(phi.owner) ?? []) {
        const incoming = nth(jump.operands, phi.position);
        const isWithinNumbers = !(incoming.type.kinds & ~NUMBER) && incoming.type.kinds !== 0;
        if (!isWithinNumbers) return undefined;
        if (!isLoop(jump) && !freeReal(incoming) && !isFromSlowPath(incoming)) web.add(incoming.id);
      }
    }
    return web;
  }

  private convertOnEdge({ jump, region }: Edge, value: Value): Value {
    const builder = new Builder(this.module, jump.place);
    let real = value;
    const { instructions } = builder.body(() => {
      real = builder.value({ kind: "numberToReal" }, [value], REAL_TYPE);
    });
    region.instructions.splice(-1, 0, ...instructions);
    return real;
  }

  /** Adds twins, in place, for a value and for all the phis that it comes from. */
  tryAdding(value: Value): void {
    const fresh = [...((!this.byId.has(value.id) && this.webOf(value)) || [])].filter((id) => !this.byId.has(id));
    for (const id of fresh) this.byId.set(id, newValue(this.module, declare(REAL_TYPE)));
    for (const id of fresh) {
      const [phi, twin] = [this.phis.get(id), this.byId.get(id)];
      if (phi === undefined || twin === undefined) continue;
      const { owner, position } = phi;
      if (isLoop(owner)) owner.parameters = [...owner.parameters, twin];
      else (owner as { results: readonly Value[] }).results = [...owner.results, twin];
      for (const edge of this.edges.get(owner) ?? []) {
        const incoming = nth(edge.jump.operands, position);
        const real = freeReal(incoming) ?? this.byId.get(incoming.id) ?? this.convertOnEdge(edge, incoming);
        edge.jump.operands = [...edge.jump.operands, real];
      }
    }
  }
}

/** Adds twins to a function, and gives them by the ids of their variables. It leaves the uses to its caller. */
export function addRealTwins(module: MirModule, { body }: MirFunction): ReadonlyMap<number, Value> {
  const converted: Value[] = [];
  forEachInstruction(body, ({ kind, operands }) => {
    if (kind === "numberToReal" && operands[0].source === undefined) converted.push(operands[0]);
  });
  if (converted.length === 0) return new Map();
  const twins = new Twins(module, body);
  for (const value of converted) twins.tryAdding(value);
  return twins.byId;
}
