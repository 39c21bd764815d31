// Escape analysis. A tuple, closure or cell that never leaves its function is never made: its fields become variables.
//
//   var p := {x := 0, y := 0}                             var x := 0, y := 0
//   while … loop p := {x := p.x + 1, y := p.y} end   ─▶   while … loop x := x + 1 end
//
// Records that meet at a join form a web, which is replaced as a whole or not at all. Each record in it gives way to
// the static empty record of its shape, so that a test for none, or for a shape, still has something to look at.

import { join, NEVER, type Type } from "../../analysis/types.js";
import { getOrAdd } from "../../support/maps.js";
import type { Builder } from "../builder.js";
import type { Instruction, MirFunction, MirModule, OperationKind, Value } from "../nodes.js";
import { builderFor } from "../rewriter.js";
import { ABSENT, beforeBoxing, emptyRecord, isConstant, positionOf } from "../values.js";
import { forEachInstruction, isLoop, joinedValues, regionOf, targetOf } from "../walk.js";
import { removeDeadInstructions } from "./dead-code.js";
import { Simplifier } from "./simplify.js";

/** A record in a field escapes until the outer one is gone, so each round frees one more level. */
const MOST_ROUNDS = 3;
const LOOKS_ONLY: ReadonlySet<OperationKind> = new Set(["is", "hasDescriptor", "hasBrand", "fail", "failIf"]);

interface Web {
  readonly members: number[];
  /** By position, all that the field can hold. */
  readonly fields: Type[];
  escapes: boolean;
  hasJoin: boolean;
  isWritten: boolean;
}

/** The pairs of values of which the second is the first under another name. */
function copiesIn(instruction: Instruction): [Value, Value][] {
  const { operation, operands, results } = instruction;
  const target = isLoop(instruction) ? instruction : targetOf(instruction);
  const copies = target ? joinedValues(target) : operation.kind === "guard" ? results : [];
  return copies.flatMap((copy, index) => (copy.holding === "pointer" ? [[operands[index] ?? ABSENT, copy]] : []));
}

/** The webs that can be replaced, by the ids of their members. */
function findWebs({ body }: MirFunction): Map<number, Web> {
  const webs = new Map<number, Web>();
  const webOf = ({ id }: Value): Web =>
    getOrAdd(webs, id, () => ({ members: [id], fields: [], escapes: false, hasJoin: false, isWritten: false }));
  const accountedFor = new Set<number>();
  const allocated: Value[] = [];
  forEachInstruction(body, (instruction) => {
    if (instruction.operation.kind === "allocate") allocated.push(...instruction.results);
    for (const [original, copy] of copiesIn(instruction)) {
      accountedFor.add(copy.id);
      const [small, large] = [webOf(copy), isConstant(original) ? webOf(copy) : webOf(original)].sort(
        (a, b) => a.members.length - b.members.length,
      );
      if (!small || !large) continue;
      for (const id of small === large ? [] : small.members) webs.set(id, large).get(id)?.members.push(id);
    }
  });
  for (const record of allocated) accountedFor.add(webOf(record) && record.id);
  for (const [id, web] of webs) web.escapes ||= !accountedFor.has(id);

  const holds = (web: Web, position: number, value: Value): void => {
    web.fields[position] = join(web.fields[position] ?? NEVER, value.type);
  };
  forEachInstruction(body, (instruction) => {
    const { operation, operands, results } = instruction;
    if (operation.kind === "allocate")
      for (const [position, value] of operands.entries()) holds(webOf(results[0] ?? ABSENT), position, value);
    const copies = copiesIn(instruction);
    for (const [, copy] of copies) webOf(copy).hasJoin = true;
    operands.forEach((operand, index) => {
      const web = webs.get(operand.id);
      if (
        !web ||
        LOOKS_ONLY.has(operation.kind) ||
        copies.some(([original]) => original === operand) ||
        (operation.kind === "guard" && index > 0)
      )
        return;
      const isAccess = index === 0 && (operation.kind === "loadField" || operation.kind === "storeField");
      const position = isAccess ? positionOf(operands[1]) : undefined;
      if (position === undefined) web.escapes = true;
      else if (operation.kind === "storeField") {
        web.isWritten = true;
        holds(web, position, operands[2] ?? ABSENT);
      }
    });
  });
  // After a join, a write might be to either record, and be seen through the other's name.
  return new Map(
    [...webs].filter(([, web]) => !web.escapes && !(web.hasJoin && web.isWritten) && web.fields.length > 0),
  );
}

class Replacer extends Simplifier {
  private readonly variables = new Map<number, object[]>();

  constructor(
    builder: Builder,
    private readonly webs: ReadonlyMap<number, Web>,
  ) {
    super(builder);
  }

  /** The builder's variables for the fields of a member of a web. */
  private fieldsOf({ id }: Value): readonly object[] {
    return getOrAdd(this.variables, id, () => this.webs.get(id)?.fields.map(() => ({})) ?? []);
  }

  private setFields(record: Value, values: readonly Value[]): void {
    for (const [position, variable] of this.fieldsOf(record).entries())
      this.builder.assign(variable, values[position] ?? ABSENT);
  }

  protected override assignedIn(loop: Instruction): Map<object, Type> {
    const records = [...loop.parameters];
    forEachInstruction(regionOf(loop), ({ operation, operands }) => {
      if (operation.kind === "storeField") records.push(...operands.slice(0, 1));
    });
    return new Map(
      records.flatMap((record) =>
        this.fieldsOf(record).map((variable, position) => [
          variable,
          this.webs.get(record.id)?.fields[position] ?? NEVER,
        ]),
      ),
    );
  }

  protected override visit(instruction: Instruction): void {
    const { builder, webs } = this;
    const { operation, operands, results } = instruction;
    const [result = ABSENT] = results;
    const [record = ABSENT, offset, stored = ABSENT] = operands;
    const field = webs.has(record.id) ? this.fieldsOf(record)[positionOf(offset) ?? -1] : undefined;
    if (operation.kind === "allocate" && webs.has(result.id)) {
      this.setFields(
        result,
        operands.map((old) => beforeBoxing(this.valueOf(old))),
      );
      this.bind(results, [emptyRecord(operation.descriptor, result.declared)]);
    } else if (operation.kind === "loadField" && webs.has(record.id)) {
      this.bind(results, [builder.narrow((field && builder.read(field)) ?? ABSENT, result.declared)]);
    } else if (operation.kind === "storeField" && field) {
      builder.assign(field, beforeBoxing(this.valueOf(stored)));
    } else {
      // All the fields are read before any is set, as a loop may swap two records.
      const copies = copiesIn(instruction).filter(([, copy]) => webs.has(copy.id));
      const fields = copies.map(([original]) =>
        this.fieldsOf(original).map((variable) => builder.read(variable) ?? ABSENT),
      );
      for (const [index, [, copy]] of copies.entries()) this.setFields(copy, fields[index] ?? []);
      super.visit(instruction);
    }
  }
}

export function replaceScalars(module: MirModule): void {
  for (const target of module.functions) {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const webs = findWebs(target);
      if (webs.size === 0) break;
      new Replacer(builderFor(module, target), webs).rewrite(target);
      removeDeadInstructions(target);
    }
  }
}
