// The left half of the page and its pickers: the work that is open, and where it is saved.
// Work from a link is saved back into the address, and never over the draft unless the user says so.

import { EXAMPLES } from "../../generated/examples.js";
import { LANGUAGE_NAMES, LANGUAGES } from "../languages/index.js";
import { Editor } from "./editor.js";
import type { Underline } from "./messages.js";
import { byId, say } from "./page.js";
import { fromFragment, loadDraft, saveDraft, toFragment, type Work } from "./work.js";

const FIRST_EXAMPLE = "queens.d";

function exampleWork(name: string): Work {
  const { language = "d", source = "", input = "" } = EXAMPLES.find((example) => example.name === name) ?? {};
  return { language, source, input, strict: false, bigint: false };
}

function setFragment(fragment: string): void {
  if (location.hash !== fragment) history.replaceState(null, "", location.pathname + location.search + fragment);
}

export class Workspace {
  private readonly editor: Editor;
  private readonly language = byId<HTMLSelectElement>("language");
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly strict = byId<HTMLInputElement>("strict");
  private readonly bigint = byId<HTMLInputElement>("bigint");
  private draft = loadDraft() ?? exampleWork(FIRST_EXAMPLE);
  private isVisiting = false;

  constructor(
    underlines: (work: Work) => Promise<readonly Underline[]>,
    private readonly onChange: () => void,
  ) {
    this.editor = new Editor(byId("editor"), { onChange: () => this.save(), underlines: () => underlines(this.work) });
    this.fillPickers();
    this.input.oninput = () => this.save();
    for (const control of [this.language, this.strict, this.bigint]) {
      control.onchange = () => {
        this.editor.setLanguage(this.work.language);
        this.save();
      };
    }
    byId("back").onclick = () => {
      setFragment("");
      this.openAddress();
    };
    byId("adopt").onclick = () => {
      this.visit(false);
      this.save();
    };
    byId("share").onclick = () => this.share();
    addEventListener("hashchange", () => this.openAddress());
  }

  get work(): Work {
    return {
      language: LANGUAGE_NAMES[this.language.selectedIndex] ?? "d",
      source: this.editor.text,
      input: this.input.value,
      strict: this.strict.checked,
      bigint: this.bigint.checked,
    };
  }

  openAddress(): void {
    const linked = location.hash === "" ? this.draft : fromFragment(location.hash);
    if (typeof linked === "string") say(linked);
    const work = typeof linked === "string" ? this.draft : linked;
    this.visit(JSON.stringify(work) !== JSON.stringify(this.draft));
    this.show(work, false);
    this.onChange();
  }

  private fillPickers(): void {
    const picker = byId<HTMLSelectElement>("example");
    for (const name of LANGUAGE_NAMES) {
      const { title } = LANGUAGES[name];
      this.language.append(new Option(title, name));
      const group = Object.assign(document.createElement("optgroup"), { label: title });
      group.append(...EXAMPLES.filter(({ language }) => language === name).map((example) => new Option(example.name)));
      picker.append(group);
    }
    picker.onchange = () => {
      if (picker.value === "") return;
      this.show(exampleWork(picker.value), true);
      this.save();
      say(`Opened ${picker.value}. Ctrl-Z in the editor brings back the text before it.`);
    };
  }

  private visit(isVisiting: boolean): void {
    this.isVisiting = isVisiting;
    byId("visiting").hidden = !isVisiting;
  }

  private show(work: Work, canBeUndone: boolean): void {
    this.language.value = work.language;
    this.input.value = work.input;
    this.strict.checked = work.strict;
    this.bigint.checked = work.bigint;
    this.editor.replace(work.source, canBeUndone);
    this.editor.setLanguage(work.language);
  }

  private save(): void {
    const { work } = this;
    byId("sharing").hidden = true;
    if (!this.isVisiting) {
      this.draft = work;
      if (!saveDraft(work)) say("The browser would not store the draft, so a reload will lose it.");
    }
    setFragment(this.isVisiting ? toFragment(work) : "");
    this.onChange();
  }

  private async share(): Promise<void> {
    setFragment(toFragment(this.work));
    const link = byId<HTMLInputElement>("link");
    link.value = location.href;
    byId("sharing").hidden = false;
    link.select();
    try {
      await navigator.clipboard.writeText(link.value);
      say("The link is copied. It holds the whole program.");
    } catch {
      say("Copy the link above. It holds the whole program.");
    }
  }
}
