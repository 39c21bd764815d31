// Reads the playground's tour out of docs/tutorial.md.
//
// A lesson is a `##` section. It has paragraphs, a fenced block `d` with its program, and a last paragraph that starts
// with "**Try it:**". The blocks `input`, `output` and `error` say what the program does, and the tests hold it to that.

import type { Lesson } from "../../src/playground/programs/catalogue.js";

export interface CheckedLesson extends Lesson {
  readonly input: string;
  readonly output: string;
  /** Part of the run-time error that the program ends in, or "". */
  readonly error: string;
}

const FENCED_BLOCK = /^```(\w+)\n(.*?)^```$/gms;
const EXERCISE_LEAD = "**Try it:** ";

function parseLesson(section: string): CheckedLesson {
  const blocks = new Map(Array.from(section.matchAll(FENCED_BLOCK), ([, kind, text = ""]) => [kind, text]));
  const [title = "", ...paragraphs] = section
    .replace(FENCED_BLOCK, "")
    .trim()
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.replaceAll("\n", " "));
  const source = blocks.get("d");
  const exercise = paragraphs.pop();
  if (source === undefined || !exercise?.startsWith(EXERCISE_LEAD))
    throw new Error(`the lesson "${title}" needs a program, and must end with "${EXERCISE_LEAD}…"`);
  return {
    slug: title.toLowerCase().replaceAll(" ", "-"),
    title,
    paragraphs,
    exercise: exercise.slice(EXERCISE_LEAD.length),
    source,
    input: blocks.get("input") ?? "",
    output: blocks.get("output") ?? "",
    error: blocks.get("error")?.trim() ?? "",
  };
}

export function parseTutorial(markdown: string): CheckedLesson[] {
  return markdown.replaceAll("\r\n", "\n").split(/^## /m).slice(1).map(parseLesson);
}
