// The programs that come with the playground: the lessons of the tour, and the examples.

import { EXAMPLES } from "../../../generated/examples.js";
import type { Program } from "./saved.js";
import { plainWork } from "./work.js";

export interface Lesson {
  readonly slug: string;
  readonly title: string;
  /** With code between backquotes, as is the exercise. */
  readonly paragraphs: readonly string[];
  readonly exercise: string;
  readonly source: string;
}

/** Set by the build, from docs/tutorial.md and from the folder `examples` beside this file. */
declare const BUILT_IN: {
  readonly lessons: readonly Lesson[];
  readonly heapExamples: readonly { readonly name: string; readonly source: string }[];
};

export const LESSONS = BUILT_IN.lessons;

/** A lesson's id is also the fragment of its address. */
export function lessonId({ slug }: Lesson): string {
  return `tour/${slug}`;
}

const LESSON_PROGRAMS: readonly Program[] = LESSONS.map((lesson) => ({
  id: lessonId(lesson),
  name: lesson.slug,
  work: plainWork("d", lesson.source),
}));

export function withoutSuffix(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.]*$/, "");
}

/** An example's id is the name of its file. */
export const EXAMPLE_PROGRAMS: readonly Program[] = EXAMPLES.map(({ name, language, source, input }) => ({
  id: name,
  name: withoutSuffix(name),
  work: plainWork(language, source, input),
}));

/** These allocate enough to give the collector work. */
export const HEAP_PROGRAMS: readonly Program[] = BUILT_IN.heapExamples.map(({ name, source }) => ({
  id: name,
  name: withoutSuffix(name),
  work: plainWork("d", source),
}));

export function builtInProgram(id: string): Program | undefined {
  return [...LESSON_PROGRAMS, ...EXAMPLE_PROGRAMS, ...HEAP_PROGRAMS].find((program) => program.id === id);
}
