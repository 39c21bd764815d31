// Lowers the IR to MIR. Each instance that inference found becomes a function, in which every operation tests for
// just the kinds that its operands can have. Without inference, that is all of them.

import type { Captures } from "../../analysis/captures.js";
import type { Facts } from "../../analysis/inference/instances.js";
import type { Program } from "../../ir/nodes.js";
import type { MirModule } from "../nodes.js";
import { lowerBody } from "./nodes.js";
import { Unit } from "./unit.js";

export function lower(program: Program, captures: Captures, facts: Facts, marksAt?: MirModule["marksAt"]): MirModule {
  const unit = new Unit(program, captures, facts);
  unit.module.marksAt = marksAt;
  // A Map's iterator also visits the functions that are called for meanwhile.
  for (const [instance, target] of unit.functions) {
    target.body = lowerBody(unit, instance, target);
    unit.module.lowered.add(instance.definition);
  }
  unit.module.functions = [...unit.functions.values(), ...unit.sharedOperators.values()];
  return unit.module;
}
