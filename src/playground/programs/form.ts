// The editor and the controls around it, read and written as one piece of work.

import { LANGUAGE_NAMES, LANGUAGES } from "../../languages/index.js";
import { Editor } from "../editor/editor.js";
import { byId } from "../page/elements.js";
import type { Compiler } from "../workers/clients.js";
import { type Work, waitsForTyping } from "./work.js";

export class WorkForm {
  readonly editor: Editor;
  /** Called for the user's changes, and not by `show`. */
  onEdit: () => void = () => {};
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly strict = byId<HTMLInputElement>("strict");
  private readonly bigint = byId<HTMLInputElement>("bigint");
  private readonly waitsBox = byId<HTMLInputElement>("waits");
  private waits: Work["waits"];

  constructor(compiler: Compiler) {
    this.editor = new Editor(
      byId("editor"),
      (wants, details) => compiler.ask(wants, { ...details, work: this.work }),
      () => this.onEdit(),
    );
    this.language.append(...LANGUAGE_NAMES.map((name) => new Option(LANGUAGES[name].title, name)));
    for (const control of [this.language, this.strict, this.bigint]) {
      control.onchange = () => {
        this.editor.setLanguage(this.work.language);
        this.onEdit();
      };
    }
    this.input.oninput = () => {
      // A user who starts to fill in the input expects that to be all of it, so the program stops waiting for typing.
      if (this.waits === true) this.waits = undefined;
      this.waitsBox.checked = waitsForTyping(this.work);
      this.onEdit();
    };
    this.waitsBox.onchange = () => {
      this.waits = this.waitsBox.checked;
      this.onEdit();
    };
  }

  get work(): Work {
    return {
      language: LANGUAGE_NAMES[this.language.selectedIndex] ?? "d",
      source: this.editor.text,
      input: this.input.value,
      strict: this.strict.checked,
      bigint: this.bigint.checked,
      waits: this.waits,
    };
  }

  show(work: Work): void {
    this.language.value = work.language;
    this.input.value = work.input;
    this.strict.checked = work.strict;
    this.bigint.checked = work.bigint;
    this.waits = work.waits;
    this.waitsBox.checked = waitsForTyping(work);
    this.editor.open(work.source, work.language);
  }
}
