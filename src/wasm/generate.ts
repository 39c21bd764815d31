// Adds a program's functions to a module.

import binaryen from "binaryen";
import { findCaptures } from "../analysis/captures.js";
import { assumeNothing, infer } from "../analysis/infer.js";
import type { Instance } from "../analysis/instances.js";
import type { Program } from "../ir/nodes.js";
import { type Assembler, typeId } from "./assembler.js";
import type { Body, Piece } from "./body.js";
import type { Constants } from "./constants.js";
import { emitRoutine } from "./emit/routine.js";
import type { ErrorTableBuilder } from "./error-table.js";
import { buildFrame, findCollecting } from "./frames.js";
import { forbidInlining, HEAVIEST_OPTIMISED, optimise } from "./optimise.js";
import { TABLE, Unit } from "./unit.js";

/** What the rest of a module must know about the program's code. */
export interface GeneratedCode {
  /** The function that runs the top level. It takes nothing and gives a boxed value. */
  readonly main: string;
  readonly constants: Constants;
  /** Where the globals that the collector must see end. */
  readonly rootsEnd: number;
  /** The size of the shadow stack. */
  readonly stackBytes: number;
  readonly usesHeap: boolean;
  readonly errors: ErrorTableBuilder;
}

// Pages that are never touched cost nothing, so the shadow stack is sized for deep recursion of the largest frame.
const WANTED_DEPTH = 1_000_000;
const USUAL_STACK_BYTES = 64 << 20;
const PROMISED_DEPTH = 110_000;
const MOST_STACK_BYTES = 512 << 20;

/** Builds every frame, and gives the size of the shadow stack that they need. */
function buildFrames(unit: Unit, bodies: ReadonlyMap<Instance, Body>, collecting: ReadonlySet<Instance>): number {
  let once = 0;
  let largest = 0;
  for (const [instance, body] of bodies) {
    const bytes = buildFrame(body, collecting);
    if (unit.plan.routineOf(instance).isCold) once += bytes;
    else largest = Math.max(largest, bytes);
  }
  const wanted = Math.max(Math.min(largest * WANTED_DEPTH, USUAL_STACK_BYTES), largest * PROMISED_DEPTH);
  return once + Math.min(wanted, MOST_STACK_BYTES);
}

function addFunctions({ module }: Assembler, body: Body, file: number): void {
  const types = body.types.map(typeId);
  for (const [index, piece] of body.pieces.entries()) {
    const count = index === 0 ? body.parameterCount : 0;
    const code = module.block(null, [piece.prologue, ...piece.statements], typeId(piece.result));
    const added = module.addFunction(
      piece.name,
      binaryen.createType(types.slice(0, count)),
      typeId(piece.result),
      types.slice(count),
      code,
    );
    // Not column 0: Binaryen leaves line 1, column 0 out of the source map, as the place where it starts.
    for (const [call, mark] of piece.marks) module.setDebugLocation(added, call, file, mark, 1);
  }
}

export function generateCode(asm: Assembler, program: Program, options: { readonly optimize: boolean }): GeneratedCode {
  const captures = findCaptures(program);
  const unit = new Unit(asm, program, captures, (options.optimize ? infer : assumeNothing)(program, captures));
  const { module } = asm;
  const bodies = new Map(unit.plan.routines.map((routine) => [routine.instance, emitRoutine(unit, routine)]));
  const collecting = findCollecting(bodies);
  const stackBytes = buildFrames(unit, bodies, collecting);

  const file = module.addDebugInfoFileName("marks");
  for (const [{ role }, body] of bodies) if (role !== "inline") addFunctions(asm, body, file);
  forbidInlining(module);
  for (const [{ role }, body] of bodies) if (role === "inline") addFunctions(asm, body, file);
  const entries = unit.plan.table.map(({ name }) => name);
  module.addTable(TABLE, entries.length, entries.length);
  if (entries.length > 0) module.addActiveElementSegment(TABLE, "entries", entries, asm.int32(0));

  if (options.optimize) {
    const weightOf = (piece: Piece | undefined): number =>
      piece?.inlines.reduce((sum, callee) => sum + weightOf(bodies.get(callee)?.pieces[0]), piece.weight) ?? 0;
    const pieces = [...bodies.values()].flatMap((body) => body.pieces);
    optimise(
      module,
      pieces.filter((piece) => weightOf(piece) <= HEAVIEST_OPTIMISED).map(({ name }) => name),
    );
  }
  const { constants, rootsEnd, errors } = unit;
  const main = unit.plan.routineOf(unit.facts.main).name;
  return { main, constants, rootsEnd, stackBytes, usesHeap: collecting.size > 0, errors };
}
