// A program for each language and seed.

import type { InterpretOptions } from "../../src/index.js";
import type { LanguageName } from "../../src/languages/index.js";
import { Choices } from "../../src/support/choices.js";
import { DProgramWriter } from "./d/programs.js";
import { DinoWriter } from "./dino.js";
import { JppWriter } from "./jpp.js";
import { L4850Writer } from "./l4850.js";
import { LunaWriter } from "./luna.js";

interface Generator {
  readonly Writer: new (choose: Choices) => { program(): string };
  /** The tokens that open and close a block, for indenting. */
  readonly opens: RegExp;
  readonly closes: RegExp;
  readonly hasBigints?: boolean;
}

const BRACES = { opens: /{/g, closes: /}/g };

const GENERATORS: Record<LanguageName, Generator> = {
  d: {
    Writer: DProgramWriter,
    opens: /\b(then|loop|is(?! (int|real|bool|string|none|func|\[|{)))\b/g,
    closes: /\bend\b/g,
    hasBigints: true,
  },
  luna: { Writer: LunaWriter, opens: /\b(function|main|if|do)\b/g, closes: /\bend\b/g },
  l4850: { Writer: L4850Writer, ...BRACES },
  jpp: { Writer: JppWriter, ...BRACES, hasBigints: true },
  dino: { Writer: DinoWriter, ...BRACES },
};

export interface GeneratedProgram {
  readonly seed: number;
  readonly source: string;
  readonly options: InterpretOptions & { readonly language: LanguageName };
}

const INPUT = "12 -7\n9007199254740993\n42\n";

/** Generators write flush left. The indentation is for people, and shows the reducer where blocks are. */
export function indented(source: string, language: LanguageName): string {
  const { opens, closes } = GENERATORS[language];
  let depth = 0;
  return source.replace(/^ *(.*)$/gm, (_, line: string) => {
    const own = depth - Number(line.search(closes) === 0 || line.startsWith("else"));
    depth += (line.match(opens)?.length ?? 0) - (line.match(closes)?.length ?? 0);
    return line === "" ? "" : "  ".repeat(Math.max(own, 0)) + line;
  });
}

export function generate(language: LanguageName, seed: number): GeneratedProgram {
  const { Writer, hasBigints = false } = GENERATORS[language];
  const choose = new Choices(seed);
  const bigint = hasBigints && choose.oneIn(6);
  return {
    seed,
    source: indented(new Writer(choose).program(), language),
    options: { language, bigint, input: INPUT, seed: 1 },
  };
}
