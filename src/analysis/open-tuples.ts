// Tuples whose shape inference does not know: those that keep growing by `+`, and JavaScript's.
//
// `+` moves elements to other positions but keeps their names, so these still have a slot for each name. That matters
// in an interpreter, where one `a + b` on values of any kind would otherwise mix all the fields of all its tuples.

import { getOrAdd } from "../support/maps.js";
import type { TupleSite } from "./sites.js";
import { Slot } from "./slots.js";
import type { Solver } from "./solver.js";

export class OpenFields {
  /** What any element may hold. */
  readonly all = new Slot();
  /** What is written by position, and so may be under any name. */
  readonly anywhere = new Slot();
  private readonly named = new Map<string, Slot>();
  /** The tuples that are joined from these. */
  private readonly heirs = new Set<OpenFields>();

  constructor(private readonly solver: Solver) {
    solver.connect(this.anywhere, this.all);
  }

  slotFor(name: string): Slot {
    const isNew = !this.named.has(name);
    const slot = getOrAdd(this.named, name, () => new Slot());
    if (isNew) {
      this.solver.connect(this.anywhere, slot);
      this.solver.connect(slot, this.all);
      for (const heir of this.heirs) this.solver.connect(slot, heir.slotFor(name));
    }
    return slot;
  }

  /** From now on, these may hold whatever the tuples of another site do. */
  inherit({ shape, elements, open }: TupleSite): void {
    const { solver } = this;
    elements.forEach((slot, position) => {
      const name = shape?.names[position];
      solver.connect(slot, name ? this.slotFor(name) : this.all);
    });
    if (open === undefined || open.heirs.has(this)) return;
    open.heirs.add(this);
    solver.connect(open.anywhere, this.anywhere);
    for (const [name, slot] of open.named) solver.connect(slot, this.slotFor(name));
  }
}
