// Assigning a list copies it, in Luna. The IR shares it instead, as nothing can change one, and that must not show.

import { arrayView, type Notation } from "../notation.js";
import { d } from "./d.js";

export const luna: Notation = {
  ...d,
  topLevel: "main",
  array: (array) => ({ ...arrayView(array, "list", undefined), isConstant: true }),
  hasNone: false,
  hasFunctionValues: false,
  division: "real",
  andBindsTighter: true,
  hasPlainCalls: false,
};
