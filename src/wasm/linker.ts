// Copies into a module the parts of the runtime that its program can reach.

import binaryen from "binaryen";
import type { RUNTIMES } from "../../generated/runtime.js";
import { runtimeFunctionsThat } from "../mir/runtime-functions.js";
import { fromBase64 } from "../support/base64.js";
import { getOrAdd } from "../support/maps.js";

/** The build gives every function and global of the runtime this prefix. No source name has a dot. */
export const RUNTIME_PREFIX = "rt.";

export type Runtime = (typeof RUNTIMES)["js"];

/**
 * Only `+` makes old versions of arrays, or ropes, but every read is ready to meet one; and whatever prints is ready
 * for a big integer. So following calls is not enough to see that a program without the `makers` never needs the
 * `handlers`.
 */
const FORMS = (["versions", "ropes", "bigIntegers"] as const).map((form) => ({
  makers: runtimeFunctionsThat(({ makes }) => makes === form),
  handlers: runtimeFunctionsThat(({ handles }) => handles === form),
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

  /** For a function that goes in the table: Binaryen wants to see it first. */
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

  /** What is required, and all that it uses other than through the functions that are `idle`. */
  private reachable(idle: ReadonlySet<string>): Set<string> {
    const names = new Set(this.required);
    for (const name of names) for (const used of idle.has(name) ? [] : (this.runtime.uses[name] ?? [])) names.add(used);
    return names;
  }

  private copyFunction(found: binaryen.FunctionRef, isIdle: boolean): void {
    const { module } = this;
    const { name, module: host, base, params, results, vars, body } = binaryen.getFunctionInfo(found);
    if (host && base) {
      module.addFunctionImport(name, host, base, params, results);
    } else if (isIdle) {
      // A handler without a result is called whatever the form, and does nothing for the ordinary one.
      module.addFunction(name, params, results, [], results === binaryen.none ? module.nop() : module.unreachable());
    } else {
      module.addFunction(name, params, results, vars, module.copyExpression(body));
    }
  }

  /** Call it last. A function that the module already has is left as it is. */
  link(): void {
    const { module, original } = this;
    const all = this.reachable(new Set());
    const idle = new Set<string>(
      FORMS.flatMap(({ makers, handlers }) => (makers.some((name) => all.has(name)) ? [] : handlers)),
    );
    for (const name of this.reachable(idle)) {
      const found = original.getFunction(RUNTIME_PREFIX + name);
      if (found === 0) {
        const { type, mutable, init } = binaryen.getGlobalInfo(original.getGlobal(RUNTIME_PREFIX + name));
        module.addGlobal(RUNTIME_PREFIX + name, type, mutable, module.copyExpression(init));
      } else if (module.getFunction(RUNTIME_PREFIX + name) === 0) {
        this.copyFunction(found, idle.has(name));
      }
    }
  }
}
