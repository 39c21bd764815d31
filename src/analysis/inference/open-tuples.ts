// "Open" tuples, whose shape (list of element names) inference does not know: those that keep growing by `+`, and
// JavaScript's.
//
// `+` moves elements to other positions but keeps their names, so these still have a slot, which keeps a type, for each
// name. That matters when the program being compiled is itself an interpreter, say, where one `a + b` on values of any
// kind would otherwise mix all the fields of all its tuples.
//
//   writtenByPosition ──▶ the slot of each name ──▶ all

import { type OpenFields, Slot, type TupleSite } from "../types/domain.js";
import type { Solver } from "./solver.js";

export function namedSlot(solver: Solver, fields: OpenFields, name: string): Slot {
  const known = fields.named.get(name);
  if (known !== undefined) return known;
  const slot = new Slot();
  fields.named.set(name, slot);
  solver.connect(fields.writtenByPosition, slot);
  solver.connect(slot, fields.all);
  for (const result of fields.concatenations) solver.connect(slot, namedSlot(solver, result, name));
  return slot;
}

/**
 * From now on, the elements of an allocation site's tuples flow into `result`, the open tuples that `+` makes from
 * them.
 */
export function flowInto(solver: Solver, result: OpenFields, { shape, elements, open }: TupleSite): void {
  elements.forEach((slot, position) => {
    const name = shape?.names[position];
    solver.connect(slot, name ? namedSlot(solver, result, name) : result.all);
  });
  if (open === undefined || open.concatenations.has(result)) return;
  open.concatenations.add(result);
  solver.connect(open.writtenByPosition, result.writtenByPosition);
  for (const [name, slot] of open.named) solver.connect(slot, namedSlot(solver, result, name));
}
