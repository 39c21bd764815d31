// Tuples whose shape inference does not know: those that keep growing by `+`, and JavaScript's.
//
// `+` moves elements to other positions but keeps their names, so these still have a slot for each name. That matters
// in an interpreter, where one `a + b` on values of any kind would otherwise mix all the fields of all its tuples.

import { type OpenFields, Slot, type TupleSite } from "../types/domain.js";
import type { Solver } from "./solver.js";

export function namedSlot(solver: Solver, fields: OpenFields, name: string): Slot {
  const known = fields.named.get(name);
  if (known !== undefined) return known;
  const slot = new Slot();
  fields.named.set(name, slot);
  solver.connect(fields.anywhere, slot);
  solver.connect(slot, fields.all);
  for (const heir of fields.heirs) solver.connect(slot, namedSlot(solver, heir, name));
  return slot;
}

/** From now on, `heir` may hold whatever the tuples of another site do. */
export function inherit(solver: Solver, heir: OpenFields, { shape, elements, open }: TupleSite): void {
  elements.forEach((slot, position) => {
    const name = shape?.names[position];
    solver.connect(slot, name ? namedSlot(solver, heir, name) : heir.all);
  });
  if (open === undefined || open.heirs.has(heir)) return;
  open.heirs.add(heir);
  solver.connect(open.anywhere, heir.anywhere);
  for (const [name, slot] of open.named) solver.connect(slot, namedSlot(solver, heir, name));
}
