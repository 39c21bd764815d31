// JPP's tuples are plain values, and a parameter may hold a thunk in place of its argument; see languages/jpp/thunks.ts.

import { TYPE_TUPLE } from "../../../runtime/protocol.js";
import { Closure, Tuple, type Value } from "../../interpreter/values.js";
import { quoted } from "../../source/source.js";
import { listed, type Notation, type World } from "../notation.js";
import { d } from "./d.js";

function delayed(thunk: Value, world: World): { known: Value | undefined; code: Closure } | undefined {
  if (!(thunk instanceof Tuple) || thunk.shape.typeCode === TYPE_TUPLE) return undefined;
  const [code, value, epoch] = thunk.elements;
  return code instanceof Closure ? { code, known: epoch === world.hidden("epoch") ? value : undefined } : undefined;
}

export const jpp: Notation = {
  ...d,
  tuple(tuple, world) {
    const argument = delayed(tuple, world);
    if (argument) return { type: "argument", text: `by name: ${quoted(world.definitionOf(argument.code).span)}` };
    const entries = tuple.elements.map((value, index) => ({ name: String(index + 1), value, access: `.${index + 1}` }));
    return {
      type: "tuple",
      title: "tuple",
      kind: undefined,
      isConstant: true,
      brackets: ["(", ")"],
      ...listed(entries),
    };
  },
  delayed,
  hasNone: false,
  andBindsTighter: true,
  hasPlainCalls: false,
};
