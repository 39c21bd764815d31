// A dinosaur or a thing is a tuple of its name, whether it exists, and its properties; see languages/dino/objects.ts.

import { TYPE_NAMES } from "../../languages/dino/objects.js";
import { arrayView, listed, type Notation } from "../notation.js";
import { d } from "./d.js";

export const dino: Notation = {
  ...d,
  quote: (text) => `"${text}"`,
  array: (array) => arrayView(array, "list", "array"),
  tuple({ shape, elements }, world) {
    const type = TYPE_NAMES[shape.typeCode] ?? "thing";
    const [name, exists] = elements;
    if (!exists) return { type, text: `${name} (zapped)` };
    const properties = shape.names.slice(2).flatMap((property, index) => {
      // An object gets a property's default only when the property is first used.
      const value = elements[index + 2] ?? world.hidden(`${type}.${property}`) ?? null;
      return value === null ? [] : [{ name: property, value, label: `${property} = `, access: `.${property}` }];
    });
    return { type, title: `${type} ${name}`, kind: "tuple", brackets: [`${name} {`, "}"], ...listed(properties) };
  },
  hasNone: false,
  hasFunctionValues: false,
  division: "rounded",
  andBindsTighter: true,
  hasPlainCalls: false,
  ignoresCase: true,
  takesIntsAsTruth: true,
};
