// What the functions of one module share while they are emitted: their names, the function table, the globals and the
// data.

import { GLOBAL_ROOTS, VARIADIC, WORD } from "../../../runtime/heap/layout.js";
import type { FunctionDefinition } from "../../ir/nodes.js";
import { type Component, componentsOf, uniqueNames } from "../../mir/analyses/call-graph.js";
import type { Descriptor, Global, MirFunction, MirModule, Value } from "../../mir/nodes.js";
import type { Holding } from "../../mir/operations.js";
import { mayBeReference } from "../../mir/values.js";
import { forEachInstruction } from "../../mir/walk.js";
import { getOrAdd } from "../../support/maps.js";
import type { Assembler, MachineType, Global as WasmGlobal } from "../assembler.js";
import { Constants } from "../constants.js";
import { ErrorTableBuilder } from "../error-table.js";

export const TABLE = "functions";

export const MACHINE_TYPES: Readonly<Record<Holding, MachineType>> = {
  int: "i64",
  real: "f64",
  bool: "i32",
  pointer: "i32",
  number: "f64",
  boxed: "i64",
  word: "i32",
};

export class Statics {
  readonly constants: Constants;
  readonly errors: ErrorTableBuilder;
  /** Where the globals that the collector must see end. */
  readonly rootsEnd: number;
  /**
   * The total size, in slots of the shadow stack, of the frames of all functions that are not recursive. Those never
   * check for overflow, so a recursive function's check leaves this much spare.
   */
  readonly reservedSlots: number;
  /** Whether compiled code indexes the table of one-character strings, which must then be filled at the start. */
  usesCharacterTable = false;
  private keepsNames = false;
  private readonly names: ReadonlyMap<MirFunction, string>;
  private readonly components: ReadonlyMap<MirFunction, Component>;
  private readonly tableIndices: ReadonlyMap<FunctionDefinition, number>;
  private readonly rootAddresses = new Map<Global, number>();
  private readonly globals = new Map<Global, WasmGlobal>();
  private readonly scratch = new Map<string, WasmGlobal>();
  private readonly functionDescriptors = new Map<FunctionDefinition, number>();

  constructor(
    readonly asm: Assembler,
    readonly module: MirModule,
    /** Whether to give every statement its place in the source, and locals their names. */
    readonly debugInfo: boolean,
  ) {
    const switchKeys: string[] = [];
    for (const { body } of module.functions) {
      forEachInstruction(body, ({ operation }) => {
        if ("global" in operation && mayBeReference(operation.global))
          getOrAdd(this.rootAddresses, operation.global, () => GLOBAL_ROOTS + this.rootAddresses.size * WORD);
        if (operation.kind === "functionName") this.keepsNames = true;
        if (operation.kind === "switch")
          switchKeys.push(...operation.cases.flat().filter((key) => typeof key === "string"));
      });
    }
    this.rootsEnd = GLOBAL_ROOTS + this.rootAddresses.size * WORD;
    this.constants = new Constants(this.rootsEnd + (module.reservedBytes ?? 0));
    // A switch on strings jumps by address. Laying its keys out side by side keeps its jump table short.
    for (const key of switchKeys) this.constants.string(key);
    this.errors = new ErrorTableBuilder(module.program);
    this.names = uniqueNames(module);
    this.components = new Map(
      componentsOf(module).flatMap((component) => component.members.map((member) => [member, component])),
    );
    this.tableIndices = new Map([...module.entries.keys()].map((definition, index) => [definition, index]));
    this.reservedSlots = module.functions.reduce(
      (sum, { frame }) => sum + (frame && !frame.isRecursive ? frame.slots : 0),
      0,
    );
  }

  nameOf(named: MirFunction): string {
    return this.names.get(named) ?? named.name;
  }

  /** Whether a call from the one to the other may lead back. */
  areRecursive(caller: MirFunction, callee: MirFunction): boolean {
    return this.components.get(caller) === this.components.get(callee);
  }

  /** A global that may hold a reference lives in memory, for the collector to see. Any other is one of wasm's. */
  homeOf(global: Global): number | WasmGlobal {
    const add = (): WasmGlobal =>
      this.asm.addGlobal(`${global.name}#${this.globals.size}`, MACHINE_TYPES[global.holding]);
    return this.rootAddresses.get(global) ?? getOrAdd(this.globals, global, add);
  }

  /** Pairs the results of a function, after its first, with the globals that they cross in. */
  resultGlobals(values: readonly Value[]): [Value, WasmGlobal][] {
    const counts = { i32: 0, i64: 0, f64: 0 };
    return values.map((value) => {
      const type = MACHINE_TYPES[value.holding];
      const name = `result.${type}.${++counts[type]}`;
      return [value, getOrAdd(this.scratch, name, () => this.asm.addGlobal(name, type))];
    });
  }

  /**
   * The address of the static data that a record points to: a tuple's element names or a closure's code. A cell has
   * none.
   */
  addressOf(descriptor: Descriptor): number {
    if (descriptor === undefined) return 0;
    if ("names" in descriptor) return this.constants.shape(descriptor);
    return getOrAdd(this.functionDescriptors, descriptor, () => {
      const arity = descriptor.variadic ? VARIADIC : descriptor.parameters.length;
      const name = this.keepsNames ? this.constants.string(descriptor.name) : 0;
      return this.constants.functionDescriptor(this.tableIndices.get(descriptor) ?? 0, arity, name);
    });
  }
}
