// The editor and the controls around it, read and written as one piece of work.

import { LANGUAGE_NAMES, LANGUAGES } from "../../languages/index.js";
import { Editor } from "../editor/editor.js";
import { byId } from "../page/elements.js";
import type { Compiler } from "../workers/clients.js";
import type { Work } from "./work.js";

export class WorkForm {
  readonly editor: Editor;
  /** Called for the user's changes, and not by `show`. */
  onEdit: () => void = () => {};
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly strict = byId<HTMLInputElement>("strict");
  private readonly bigint = byId<HTMLInputElement>("bigint");
  private readonly unoptimized = byId<HTMLInputElement>("unoptimized");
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
    this.input.oninput = this.unoptimized.onchange = () => this.onEdit();
    this.waitsBox.onchange = () => {
      this.showWaits(this.waitsBox.checked);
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
      optimize: !this.unoptimized.checked,
      waits: this.waits,
    };
  }

  show(work: Work): void {
    this.language.value = work.language;
    this.input.value = work.input;
    this.strict.checked = work.strict;
    this.bigint.checked = work.bigint;
    this.unoptimized.checked = !work.optimize;
    this.showWaits(work.waits);
    this.editor.open(work.source, work.language);
  }

  /** The box shows only what the user or a link has decided. What empty input means is said in its place. */
  private showWaits(waits: Work["waits"]): void {
    this.waits = waits;
    this.waitsBox.checked = waits === true;
    this.input.placeholder = waits === false ? "Empty: a read finds no input" : "Empty: a read waits for you to type";
  }
}
