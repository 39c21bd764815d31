// Copies into a module the parts of the runtime that its program can reach.

import binaryen from "binaryen";
import { runtimeFunctionsThat } from "../mir/runtime-functions.js";
import { fromBase64 } from "../support/base64.js";
import { getOrAdd } from "../support/maps.js";
import type { Runtime } from "./runtime.js";

/** The build gives every function and global of the runtime this prefix. No source name has a dot. */
export const RUNTIME_PREFIX = "rt.";

/**
 * Some representations arise only in some programs: ropes and old versions of arrays (an operand whose storage the
 * result has taken over) come only from `+`, and big integers only from unbounded arithmetic. The `makers` are the
 * runtime functions that create one, and the `handlers` those that deal with it. Ordinary reads and printing can call
 * the handlers, so the call graph alone would always link them. If no maker is linked, they become stubs.
 */
const OPTIONAL_REPRESENTATIONS = (["versions", "ropes", "bigIntegers"] as const).map((representation) => ({
  makers: runtimeFunctionsThat(({ makes }) => makes === representation),
  handlers: runtimeFunctionsThat(({ handles }) => handles === representation),
}));

/** Reading a runtime takes longer than compiling a small program, so each is read once and kept. */
const originals = new Map<Runtime, binaryen.Module>();

/** Takes a runtime that is in Binaryen's memory already, at `address`, so that it need not be read. */
export function adoptRuntime(runtime: Runtime, address: number): void {
  // Binaryen's type declarations leave this out.
  const { wrapModule } = binaryen as unknown as { wrapModule(address: number): binaryen.Module };
  originals.set(runtime, wrapModule(address));
}

export class Linker {
  private readonly original: binaryen.Module;
  private readonly required = new Set<string>();
  private readonly resultTypes = new Map<string, binaryen.Type>();

  constructor(
    private readonly module: binaryen.Module,
    private readonly runtime: Runtime,
  ) {
    this.original = getOrAdd(originals, runtime, () => binaryen.readBinary(fromBase64(runtime.code)));
  }

  /** Notes that a function or global of the runtime is used, and gives its name in the module. */
  require(name: string): string {
    this.required.add(name);
    return RUNTIME_PREFIX + name;
  }

  /** Like `require`, but copies the function now: Binaryen must have it before it can go in the table. */
  requireAtOnce(name: string): string {
    this.copyFunction(this.original.getFunction(RUNTIME_PREFIX + name), false);
    return this.require(name);
  }

  resultTypeOf(name: string): binaryen.Type {
    return getOrAdd(this.resultTypes, name, () => {
      const found = this.original.getFunction(RUNTIME_PREFIX + name);
      if (found === 0) throw new Error(`the runtime has no function '${name}'`);
      return binaryen.getFunctionInfo(found).results;
    });
  }

  /**
   * The required functions and globals, and all that they use. The calls of the `stubbed` functions are not followed.
   */
  private reachable(stubbed: ReadonlySet<string>): Set<string> {
    const names = new Set(this.required);
    for (const name of names)
      for (const used of stubbed.has(name) ? [] : (this.runtime.uses[name] ?? [])) names.add(used);
    return names;
  }

  private copyFunction(found: binaryen.FunctionRef, isStub: boolean): void {
    const { module } = this;
    const { name, module: host, base, params, results, vars, body } = binaryen.getFunctionInfo(found);
    if (host && base) {
      module.addFunctionImport(name, host, base, params, results);
    } else if (isStub) {
      // A handler with no result, such as `materialise`, is also called on ordinary values and does nothing for them,
      // so its stub is empty. One with a result is never reached.
      module.addFunction(name, params, results, [], results === binaryen.none ? module.nop() : module.unreachable());
    } else {
      module.addFunction(name, params, results, vars, module.copyExpression(body));
    }
  }

  /** Call it last. A function that the module already has is left as it is. */
  link(): void {
    const { module, original } = this;
    const all = this.reachable(new Set());
    const stubbed = new Set<string>(
      OPTIONAL_REPRESENTATIONS.flatMap(({ makers, handlers }) =>
        makers.some((name) => all.has(name)) ? [] : handlers,
      ),
    );
    for (const name of this.reachable(stubbed)) {
      const found = original.getFunction(RUNTIME_PREFIX + name);
      if (found === 0) {
        const { type, mutable, init } = binaryen.getGlobalInfo(original.getGlobal(RUNTIME_PREFIX + name));
        module.addGlobal(RUNTIME_PREFIX + name, type, mutable, module.copyExpression(init));
      } else if (module.getFunction(RUNTIME_PREFIX + name) === 0) {
        this.copyFunction(found, stubbed.has(name));
      }
    }
  }
}
