// Copies a module's values out to JavaScript. A number crosses as itself. Any other value waits in the module's
// "register", a slot for one value, which `type`, `word` and the like read.

import { TYPE_ARRAY, TYPE_BOOL, TYPE_FUNC, TYPE_INT, TYPE_NONE, TYPE_REAL, TYPE_STRING } from "../protocol.js";
import { type BoundaryExports, type Callable, isInRegister, type Reference, type Transferred } from "./boundary.js";
import type { ModuleMemory } from "./memory.js";

type Container = unknown[] | Map<number | bigint, unknown> | Record<string, unknown>;

/** Gives a function that copies one value. It pushes values to keep them alive, for its caller to pop. */
export function toJavaScript(
  module: BoundaryExports,
  memory: ModuleMemory,
  push: (value: Transferred) => void,
  functionAt: (reference: Reference) => Callable,
  keysOf: (tuple: Reference) => readonly (string | number)[],
): (value: Transferred) => unknown {
  const { textAddress, textLength, listLength, item } = module;

  function integer(): number | bigint {
    const exact = textLength() > 0 ? memory.bigIntAt(textAddress(), textLength()) : module.integer();
    return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
  }

  /** An array or a tuple starts empty. `copies` is also the queue of those to fill, so that depth takes no stack. */
  function get(value: Transferred, copies: Map<Reference, Container>): unknown {
    const type = isInRegister(value) ? module.type() : TYPE_REAL;
    if (type === TYPE_REAL) return value;
    if (type === TYPE_NONE) return null;
    if (type === TYPE_INT) return integer();
    if (type === TYPE_STRING) return memory.textAt(textAddress(), textLength());
    // 0 or 1 for a boolean, and otherwise a Reference.
    const payload = module.word();
    if (type === TYPE_BOOL) return payload !== 0;
    if (type === TYPE_FUNC) return functionAt(payload);
    if (!copies.has(payload)) copies.set(payload, type !== TYPE_ARRAY ? {} : listLength(payload) < 0 ? new Map() : []);
    return copies.get(payload);
  }

  function fill(reference: Reference, copy: Container, copies: Map<Reference, Container>): void {
    if (Array.isArray(copy)) {
      const length = listLength(reference);
      for (let key = 1; key <= length; key++) copy.push(get(item(reference, key), copies));
    } else if (copy instanceof Map) {
      for (const key of copyOut(module.keys(reference)) as (number | bigint)[])
        copy.set(key, get(module.entry(reference, BigInt(key)), copies));
    } else {
      for (const [index, key] of keysOf(reference).entries()) {
        const value = get(module.element(reference, index + 1), copies);
        // Assigning would run the setter of `__proto__`, or fail on a frozen prototype's `toString`.
        if (key in copy) Object.defineProperties(copy, Object.getOwnPropertyDescriptors({ [key]: value }));
        else copy[key] = value;
      }
    }
  }

  function copyOut(root: Transferred): unknown {
    const copies = new Map<Reference, Container>();
    // Copying may start a collection: `keys` allocates, and so may `functionAt`. Every value to be copied can be
    // reached from the root, so pushing that keeps them all alive.
    push(root);
    const result = get(root, copies);
    for (const [reference, copy] of copies) fill(reference, copy, copies);
    return result;
  }

  return copyOut;
}
