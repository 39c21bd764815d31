// Puts a module together: the runtime, the program's routines, its data and its metadata.

import binaryen from "binaryen";
import { RUNTIME, STRESS_RUNTIME } from "../../generated/runtime.js";
import { PAGE_BYTES, STACK_SLACK } from "../../runtime/heap/layout.js";
import { FORMAT_VERSION } from "../../runtime/host/metadata.js";
import { DEFAULT_REAL_STYLE } from "../../runtime/host/reals.js";
import type { Captures } from "../analysis/captures.js";
import type { Facts, Instance } from "../analysis/instances.js";
import type { Program } from "../ir/nodes.js";
import { fromBase64 } from "../source/base64.js";
import { Assembler, FEATURES, RUNTIME_PREFIX, typeId } from "./assembler.js";
import type { Body, Piece } from "./body.js";
import { emitRoutine } from "./emit/routine.js";
import { buildFrame, findCollecting } from "./frames.js";
import { forbidInlining, HEAVIEST_OPTIMISED, optimise, withOptions } from "./optimise.js";
import { finishBinary } from "./sections.js";
import { TABLE, Unit } from "./unit.js";

export interface ModuleOptions {
  readonly optimize: boolean;
  readonly gcStress: boolean;
  readonly withText: boolean;
}

export interface BuiltModule {
  readonly wasm: Uint8Array;
  /** The text format, if it was asked for. */
  readonly text: string;
}

const MOST_PAGES = 65536;
/** The heap starts on a multiple of this, so that addresses line up with the mark bitmap. */
const HEAP_ALIGNMENT = 512;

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
    for (const [call, mark] of piece.marks) module.setDebugLocation(added, call, file, mark + 1, 1);
  }
}

/** Lays out memory, and adds the exports. */
function addEntry(unit: Unit, stackBytes: number, usesHeap: boolean): void {
  const { asm, constants, plan } = unit;
  const { module } = asm;
  const stackLimit = constants.end + stackBytes;
  const heapBase = Math.ceil((stackLimit + STACK_SLACK) / HEAP_ALIGNMENT) * HEAP_ALIGNMENT;
  const data = constants.end > constants.start ? [{ offset: asm.int32(constants.start), data: constants.bytes() }] : [];
  module.setMemory(Math.ceil(heapBase / PAGE_BYTES), MOST_PAGES, "memory", data, false, false, "0");

  const startHeap = [
    asm.runtime("startRoots", asm.int32(unit.rootsEnd), asm.int32(constants.end), asm.int32(stackLimit)),
    asm.runtime("startHeap", asm.int32(heapBase), module.local.get(0, binaryen.i32)),
  ];
  const main = module.drop(module.call(plan.routineOf(unit.facts.main).name, [], binaryen.i64));
  const run = `${RUNTIME_PREFIX}run`;
  module.addFunction(
    run,
    binaryen.i32,
    binaryen.none,
    [],
    asm.block([...(usesHeap ? startHeap : []), main, asm.runtime("flush")]),
  );
  module.addFunctionExport(run, "run");
  module.addFunctionExport(`${RUNTIME_PREFIX}flush`, "flush");
}

function assemble(unit: Unit, options: ModuleOptions): void {
  const { asm } = unit;
  const { module } = asm;
  const bodies = new Map(unit.plan.routines.map((routine) => [routine.instance, emitRoutine(unit, routine)]));
  const collecting = findCollecting(bodies);
  addEntry(unit, buildFrames(unit, bodies, collecting), collecting.size > 0);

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
  module.runPasses(["remove-unused-module-elements"]);
}

export function buildModule(program: Program, captures: Captures, facts: Facts, options: ModuleOptions): BuiltModule {
  const runtime = fromBase64(options.gcStress ? STRESS_RUNTIME : RUNTIME);
  return withOptions(() => {
    const module = binaryen.readBinary(runtime);
    try {
      module.setFeatures(FEATURES);
      const unit = new Unit(new Assembler(module), program, captures, facts);
      assemble(unit, options);
      const text = options.withText ? module.emitText().replace(/^ *;;@.*\n/gm, "") : "";
      const { binary, sourceMap } = module.emitBinary("marks");
      const settings = {
        version: FORMAT_VERSION,
        reals: program.realStyle === DEFAULT_REAL_STYLE ? undefined : program.realStyle,
        unbounded: program.integers === "unbounded" || undefined,
      };
      return { wasm: finishBinary(binary, sourceMap ?? "{}", settings, unit.errors), text };
    } finally {
      module.dispose();
    }
  });
}
