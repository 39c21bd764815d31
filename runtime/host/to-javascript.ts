// Copies a module's values out to JavaScript.

import { TYPE_ARRAY, TYPE_BOOL, TYPE_FUNC, TYPE_INT, TYPE_NONE, TYPE_REAL, TYPE_STRING } from "../protocol.js";
import type { Crossing, Reference } from "./boundary.js";
import type { Bridge } from "./bridge.js";

type Container = unknown[] | Map<number | bigint, unknown> | Record<string, unknown>;

function integerInRegister({ module, memory }: Bridge): number | bigint {
  const digits = module.textLength();
  const integer = digits > 0 ? memory.bigIntAt(module.textAddress(), digits) : module.integer();
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

export function toJavaScript(bridge: Bridge, root: Crossing): unknown {
  if (!Number.isNaN(root)) return root;
  const { module, memory } = bridge;
  /** Each starts empty. It is also the queue of those still to fill, so that depth takes no stack. */
  const copies = new Map<Reference, Container>();

  function get(value: Crossing): unknown {
    if (!Number.isNaN(value)) return value;
    const type = module.type();
    if (type === TYPE_REAL) return Number.NaN;
    if (type === TYPE_NONE) return null;
    if (type === TYPE_INT) return integerInRegister(bridge);
    if (type === TYPE_STRING) return memory.textAt(module.textAddress(), module.textLength());
    const word = module.word();
    if (type === TYPE_BOOL) return word !== 0;
    if (type === TYPE_FUNC) return bridge.functionAt(word);
    if (!copies.has(word)) copies.set(word, type !== TYPE_ARRAY ? {} : module.listLength(word) < 0 ? new Map() : []);
    return copies.get(word);
  }

  function fill(reference: Reference, copy: Container): void {
    if (Array.isArray(copy)) {
      const length = module.listLength(reference);
      for (let key = 1; key <= length; key++) copy.push(get(module.item(reference, key)));
    } else if (copy instanceof Map) {
      const keys = bridge.inFrame(() => toJavaScript(bridge, module.keys(reference))) as (number | bigint)[];
      for (const key of keys) copy.set(key, get(module.entry(reference, BigInt(key))));
    } else {
      for (const [index, key] of bridge.keysOf(reference).entries()) {
        const value = get(module.element(reference, index + 1));
        // Assigning would run the setter of `__proto__`, or fail on a frozen prototype's `toString`.
        if (key in copy)
          Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
        else copy[key] = value;
      }
    }
  }

  // Reading an array or holding a function may collect. All the rest hangs from this one value.
  bridge.push(root);
  const result = get(root);
  for (const [reference, copy] of copies) fill(reference, copy);
  return result;
}
