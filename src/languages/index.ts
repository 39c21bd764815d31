// The table of languages. A new front end needs its folder and one entry here.

import { d } from "./d/index.js";
import { dino } from "./dino/index.js";
import { jpp } from "./jpp/index.js";
import { l4850 } from "./l4850/index.js";
import type { Language } from "./language.js";
import { luna } from "./luna/index.js";

export const LANGUAGES = { d, luna, l4850, jpp, dino } satisfies Record<string, Language>;
export type LanguageName = keyof typeof LANGUAGES;
export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as LanguageName[];

/** A file is D unless its suffix names another language. */
export function languageOfFile(fileName: string): LanguageName {
  const name = fileName.toLowerCase();
  return LANGUAGE_NAMES.find((language) => LANGUAGES[language].suffixes.some((suffix) => name.endsWith(suffix))) ?? "d";
}
