// The table of notations. A language that has none here is shown as D is.

import type { Notation } from "../notation.js";
import { d } from "./d.js";
import { dino } from "./dino.js";
import { jpp } from "./jpp.js";
import { l4850 } from "./l4850.js";
import { luna } from "./luna.js";

const NOTATIONS: Readonly<Record<string, Notation>> = { d, luna, l4850, jpp, dino };

export function notationOf(language: string): Notation {
  return NOTATIONS[language] ?? d;
}
