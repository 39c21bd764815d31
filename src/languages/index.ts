// The table of languages. A new front end needs its folder and one entry here.

import { d } from "./d/index.js";
import type { Language } from "./language.js";

export const LANGUAGES = { d } satisfies Record<string, Language>;
export type LanguageName = keyof typeof LANGUAGES;
export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as LanguageName[];

/** A file is D unless its suffix names another language. */
export function languageOfFile(fileName: string): LanguageName {
  const name = fileName.toLowerCase();
  return LANGUAGE_NAMES.find((language) => LANGUAGES[language].suffixes.some((suffix) => name.endsWith(suffix))) ?? "d";
}
