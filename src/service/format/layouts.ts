// Each language's style: how far a block is indented, and the roles of its own words and symbols.

import type { LanguageName } from "../../languages/index.js";
import {
  CLOSE,
  CLOSING_BRACKET,
  DIVIDE,
  HANG,
  HEADER,
  INFIX,
  OPEN,
  OPENING_BRACKET,
  PREFIX,
  type Role,
  SUFFIX,
  TIGHT_INFIX,
} from "./roles.js";
import type { SyntaxToken } from "./syntax.js";

/** A function decides by the token's surroundings, and may leave it to the common roles. */
type Rule = Role | ((token: SyntaxToken) => Role | undefined);

export interface Layout {
  readonly indentWidth: number;
  readonly rules: Readonly<Record<string, Rule>>;
}

function each(words: string, rule: Rule): Record<string, Rule> {
  return Object.fromEntries(words.split(" ").map((word) => [word, rule]));
}

/** A `(` that stays against the token before it, if that is one for which `holds`. */
function parenthesisAfter(holds: (previous: SyntaxToken) => boolean): Rule {
  return ({ previous }) => (previous && holds(previous) ? { ...OPENING_BRACKET, tightBefore: true } : undefined);
}

const isTypeTest = (token: SyntaxToken | undefined): boolean => token?.word === "is" && token.kinds.includes("is");

const d: Layout = {
  indentWidth: 4,
  rules: {
    ...each("if while for", HEADER),
    ...each("then loop", OPEN),
    ...each("var not", PREFIX),
    func: ({ previous }) => (isTypeTest(previous) ? undefined : HEADER),
    is: (token) => (isTypeTest(token) ? INFIX : OPEN),
    else: DIVIDE,
    end: CLOSE,
    "=>": HANG,
    ":=": INFIX,
    "..": TIGHT_INFIX,
    "(": parenthesisAfter(({ word }) => word === "func"),
    "{": OPENING_BRACKET,
    "}": CLOSING_BRACKET,
  },
};

const luna: Layout = {
  indentWidth: 2,
  rules: {
    ...each("while for", HEADER),
    ...each("function main if do", OPEN),
    ...each("then else", DIVIDE),
    ...each("++ --", SUFFIX),
    end: CLOSE,
    return: PREFIX,
    "(": parenthesisAfter(({ word, isName }) => isName || word === "main" || word === "print"),
  },
};

/** A body's brace follows a name or a `)`; any other opens a clause of `cond`. */
const opensClause = (brace: SyntaxToken | undefined): boolean => ["cond", "}"].includes(brace?.previous?.word ?? "");

const l4850: Layout = {
  indentWidth: 2,
  rules: {
    ...each("defunc defclass method func with", HEADER),
    ...each("then else", DIVIDE),
    ...each("assign new vars", PREFIX),
    if: { nesting: "bracket" },
    fi: CLOSE,
    to: INFIX,
    "->": TIGHT_INFIX,
    "(": parenthesisAfter(({ previous }) => previous?.word === "defunc" || previous?.word === "method"),
    "{": (token) => (opensClause(token) ? { ...OPENING_BRACKET, continues: true } : undefined),
    "}": ({ opener }) => (opensClause(opener) ? CLOSING_BRACKET : undefined),
  },
};

const jpp: Layout = {
  indentWidth: 2,
  rules: {
    ...each("if elif else while for func", HEADER),
    ...each("print return", PREFIX),
    ...each(".. ...", TIGHT_INFIX),
    "->": INFIX,
    "(": parenthesisAfter(({ word }) => word === "func" || word === "type_of"),
  },
};

/** Whether this last token of a DINO header is followed by one statement without braces. */
const hangs = ({ next }: SyntaxToken): boolean => next?.word !== "{" && next?.word !== "then";

/** The name of a DINO function, where it is called or defined. Any other name before a `(` is an argument. */
function namesFunction({ kinds, isName, previous }: SyntaxToken): boolean {
  const isAfterType = ["int", "string", "dinosaur", "thing", "empty"].includes(previous?.word ?? "");
  return kinds.includes("call") || (isName && isAfterType);
}

const dino: Layout = {
  indentWidth: 2,
  rules: {
    ...each("if while do function", HEADER),
    ...each("then times", (token) => (hangs(token) ? HANG : undefined)),
    else: (token) => ({ ...HEADER, hangs: hangs(token), alignsWith: "if" }),
    "(": parenthesisAfter((token) => namesFunction(token) || token.word === "tostring" || token.word === "toint"),
    ")": (token) => {
      const endsHeader = ["if", "while"].includes(token.opener?.previous?.word ?? "");
      return endsHeader && hangs(token) ? { ...CLOSING_BRACKET, hangs: true } : undefined;
    },
  },
};

export const LAYOUTS: Readonly<Record<LanguageName, Layout>> = { d, luna, l4850, jpp, dino };
