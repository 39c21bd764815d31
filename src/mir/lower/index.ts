// Lowers the IR to MIR. Inference specialises each source function into one or more "instances", by the types of its
// arguments. Each instance becomes a function, in which every operation tests for just the kinds that its operands can
// have. Without inference, that is all of them.

import type { Captures } from "../../analysis/captures.js";
import type { Facts } from "../../analysis/inference/instances.js";
import type { Program } from "../../ir/nodes.js";
import type { MirModule } from "../nodes.js";
import { lowerBody } from "./nodes.js";
import { Unit } from "./unit.js";

/** `marksAt` is only for a profile. It has the nodes whose runs are to be counted. */
export function lower(program: Program, captures: Captures, facts: Facts, marksAt?: MirModule["marksAt"]): MirModule {
  const unit = new Unit(program, captures, facts);
  unit.module.marksAt = marksAt;
  // Lowering a call adds its callee to `unit.functions`. A Map's iterator visits such new entries too.
  for (const [instance, target] of unit.functions) {
    target.body = lowerBody(unit, instance, target);
    unit.module.lowered.add(instance.definition);
  }
  unit.module.functions = [...unit.functions.values(), ...unit.sharedOperators.values()];
  return unit.module;
}
