// Escape analysis. A tuple, closure or cell that never leaves its function is never made: its fields become variables.
//
//   var p := {x := 0, y := 0}                             var x := 0, y := 0
//   while … loop p := {x := p.x + 1, y := p.y} end   ─▶   while … loop x := x + 1 end
//
// All three are "records". Records that meet at a join form a "web", which is replaced as a whole or not at all. Each
// record in it gives way to the static empty record of its shape (its element names, or its code), so that a test for
// none, or for a shape, still has something to look at.

import { join, NEVER, type Type } from "../../analysis/types/lattice.js";
import { zip } from "../../support/lists.js";
import { getOrAdd } from "../../support/maps.js";
import type { PassInput } from "../analyses/index.js";
import type { Builder } from "../builder.js";
import type { Instruction, MirFunction, Value } from "../nodes.js";
import type { OperationKind } from "../operations.js";
import { builderFor } from "../rewriter.js";
import { beforeBoxing, emptyRecord, isConstant, NO_VALUE, positionOf } from "../values.js";
import { definedBy, forEachInstruction, isLoop, type Loop, regionOf, targetOf } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

/** A record in a field escapes until the outer one is gone, so each round frees one more level. */
const MOST_ROUNDS = 3;
/** These look at no field of a record, so the static empty record serves them as well. */
const IGNORE_FIELDS: ReadonlySet<OperationKind> = new Set([
  "is",
  "hasDescriptor",
  "hasBrand",
  "fail",
  "failIf",
  "recheck",
]);

interface Web {
  /** The ids of the values that may be one of its records. */
  readonly members: number[];
  /** By position, all that the field can hold. */
  readonly fields: Type[];
  escapes: boolean;
  hasJoin: boolean;
  isWritten: boolean;
}

/** The pointers that a jump or a guard gives a second name, each with that name. */
function copiesIn(instruction: Instruction): (readonly [original: Value, copy: Value])[] {
  const target = isLoop(instruction) ? instruction : targetOf(instruction);
  if (target) return zip(instruction.operands, definedBy(target)).filter(([, copy]) => copy.holding === "pointer");
  if (instruction.kind !== "guard" || instruction.results[0].holding !== "pointer") return [];
  return [[instruction.operands[0], instruction.results[0]]];
}

class Webs {
  readonly byMember = new Map<number, Web>();

  of({ id }: Value): Web {
    return getOrAdd(this.byMember, id, () => ({
      members: [id],
      fields: [],
      escapes: false,
      hasJoin: false,
      isWritten: false,
    }));
  }

  /** Merges two webs. It keeps only their members, so it must be called before their fields and flags are filled in. */
  unite(a: Web, b: Web): void {
    if (a === b) return;
    const [small, large] = a.members.length < b.members.length ? [a, b] : [b, a];
    for (const id of small.members) {
      this.byMember.set(id, large);
      large.members.push(id);
    }
  }
}

function noteField(web: Web, position: number, value: Value): void {
  web.fields[position] = join(web.fields[position] ?? NEVER, value.type);
}

function noteUses(instruction: Instruction, webs: Webs): void {
  const { kind, operands } = instruction;
  if (kind === "allocate")
    for (const [position, value] of operands.entries()) noteField(webs.of(instruction.results[0]), position, value);
  const copies = copiesIn(instruction);
  for (const [, copy] of copies) webs.of(copy).hasJoin = true;
  if (IGNORE_FIELDS.has(kind)) return;
  operands.forEach((operand, index) => {
    const web = webs.byMember.get(operand.id);
    const isDetail = kind === "guard" && index > 0;
    if (!web || isDetail || copies.some(([original]) => original === operand)) return;
    const position =
      index === 0 && (kind === "loadField" || kind === "storeField") ? positionOf(operands[1]) : undefined;
    if (position === undefined) web.escapes = true;
    else if (kind === "storeField") {
      web.isWritten = true;
      noteField(web, position, operands[2]);
    }
  });
}

/** The webs that can be replaced, by the ids of their members. */
function findWebs({ body }: MirFunction): Map<number, Web> {
  const webs = new Webs();
  /** The values that are made here or are copies. Any other, such as a parameter, is a record that really exists. */
  const local = new Set<number>();
  forEachInstruction(body, (instruction) => {
    if (instruction.kind === "allocate") {
      webs.of(instruction.results[0]);
      local.add(instruction.results[0].id);
    }
    for (const [original, copy] of copiesIn(instruction)) {
      local.add(copy.id);
      webs.unite(webs.of(copy), webs.of(isConstant(original) ? copy : original));
    }
  });
  for (const [id, web] of webs.byMember) web.escapes ||= !local.has(id);
  forEachInstruction(body, (instruction) => noteUses(instruction, webs));
  // After a join, a write might be to either record, and be seen through the other's name.
  const isReplaceable = (web: Web): boolean => !web.escapes && !(web.hasJoin && web.isWritten) && web.fields.length > 0;
  return new Map([...webs.byMember].filter(([, web]) => isReplaceable(web)));
}

class Replacer extends Simplifier {
  private readonly variables = new Map<number, object[]>();

  constructor(
    input: PassInput,
    builder: Builder,
    private readonly webs: ReadonlyMap<number, Web>,
  ) {
    super(input, builder);
  }

  /** The builder's variables for the fields of a member of a web. Any other value has none. */
  private fieldsOf({ id }: Value): readonly object[] {
    return getOrAdd(this.variables, id, () => this.webs.get(id)?.fields.map(() => ({})) ?? []);
  }

  /**
   * Assigns the variables for a record's fields. Any that `values` lacks become undefined: the record may have fewer
   * fields than others in its web, or may be the value `none` on this path.
   */
  private setFields(record: Value, values: readonly Value[]): void {
    for (const [position, variable] of this.fieldsOf(record).entries())
      this.builder.assign(variable, values[position] ?? NO_VALUE);
  }

  private fieldAt(record: Value, offset: Value): object | undefined {
    return this.fieldsOf(record)[positionOf(offset) ?? -1];
  }

  private readField(variable: object | undefined): Value {
    return (variable && this.builder.read(variable)) ?? NO_VALUE;
  }

  protected override assignedIn(loop: Loop): Map<object, Type> {
    const records = [...loop.parameters];
    forEachInstruction(regionOf(loop), ({ kind, operands }) => {
      if (kind === "storeField") records.push(operands[0]);
    });
    return new Map(records.flatMap((record) => zip(this.fieldsOf(record), this.webs.get(record.id)?.fields ?? [])));
  }

  protected override visit(instruction: Instruction): void {
    const { builder, webs } = this;
    const { kind, operation, operands, results } = instruction;
    const unboxed = (old: Value): Value => beforeBoxing(this.valueOf(old));
    if (kind === "allocate" && webs.has(results[0].id)) {
      this.setFields(results[0], operands.map(unboxed));
      this.bind(results, [emptyRecord(operation.descriptor, results[0].declared)]);
    } else if (kind === "loadField" && webs.has(operands[0].id)) {
      this.bind(results, [builder.narrow(this.readField(this.fieldAt(...operands)), results[0].declared)]);
    } else if (kind === "storeField" && webs.has(operands[0].id)) {
      const [record, offset, value] = operands;
      const field = this.fieldAt(record, offset);
      if (field) builder.assign(field, unboxed(value));
    } else if (kind !== "recheck" || !operands.some(({ id }) => webs.has(id))) {
      // All the fields are read before any is set, as a loop may swap two records.
      const copies = copiesIn(instruction).filter(([, copy]) => webs.has(copy.id));
      const fields = copies.map(([original]) => this.fieldsOf(original).map((variable) => this.readField(variable)));
      for (const [[, copy], values] of zip(copies, fields)) this.setFields(copy, values);
      super.visit(instruction);
    }
  }
}

export function replaceScalars(input: PassInput): void {
  for (const target of input.module.functions) {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const webs = findWebs(target);
      if (webs.size === 0) break;
      new Replacer(input, builderFor(input.module, target), webs).rewrite(target);
      removeDeadInstructions(input, target);
    }
  }
}
