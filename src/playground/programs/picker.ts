// The list of all that can be opened: the user's programs, the lessons and the examples.

import { LANGUAGE_NAMES, LANGUAGES } from "../../languages/index.js";
import { byId } from "../page/elements.js";
import { EXAMPLE_PROGRAMS, HEAP_PROGRAMS, LESSONS, lessonId } from "./catalogue.js";
import type { Program } from "./saved.js";

const LONGEST_PREVIEW = 32;

function group(label: string, options: readonly HTMLOptionElement[]): HTMLElement {
  const element = Object.assign(document.createElement("optgroup"), { label });
  element.append(...options);
  return element;
}

/** A name says where a program began, and its first line what it has become. */
function ownOption({ id, name, work }: Program): HTMLOptionElement {
  const firstLine = work.source.trimStart().slice(0, LONGEST_PREVIEW).split("\n")[0];
  return new Option(firstLine ? `${name}: ${firstLine}` : name, id);
}

function exampleOption({ id }: Program): HTMLOptionElement {
  return new Option(id, id);
}

export class Picker {
  private readonly select = byId<HTMLSelectElement>("example");
  private readonly own = group("Your programs", []);

  constructor(onPick: (id: string) => void) {
    const lessons = LESSONS.map((lesson, index) => new Option(`${index + 1}. ${lesson.title}`, lessonId(lesson)));
    const examples = LANGUAGE_NAMES.map((name) =>
      group(
        `Examples in ${LANGUAGES[name].title}`,
        EXAMPLE_PROGRAMS.filter(({ work }) => work.language === name).map(exampleOption),
      ),
    );
    const heap = group("Examples for the heap plot", HEAP_PROGRAMS.map(exampleOption));
    this.select.append(this.own, group("A tour of D", lessons), ...examples.toSpliced(1, 0, heap));
    this.select.onchange = () => onPick(this.select.value);
  }

  show(own: readonly Program[], selectedId: string): void {
    this.own.replaceChildren(...own.map(ownOption));
    this.own.hidden = own.length === 0;
    this.select.value = selectedId;
  }

  /** Brings one entry up to date, without reading all the others. */
  update(program: Program): void {
    const [option] = this.select.selectedOptions;
    if (option?.parentElement === this.own) option.text = ownOption(program).text;
  }
}
