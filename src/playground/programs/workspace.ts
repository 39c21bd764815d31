// Which program is open, and how edits to it are kept.
//
// Nothing is ever opened over the user's text. Every edit is saved at once, under the open program's id. Examples and
// links stay as they are: the first edit to one makes a new program of the user's own. A lesson keeps its edits.

import { byId, say } from "../page/elements.js";
import { Address } from "./address.js";
import { builtInProgram, LESSONS, type Lesson, lessonId } from "./catalogue.js";
import type { WorkForm } from "./form.js";
import { fromFragment, toFragment } from "./links.js";
import { Picker } from "./picker.js";
import { newProgramId, type Program, SavedPrograms } from "./saved.js";
import { Store } from "./storage.js";
import { isSameWork, plainWork, type Work } from "./work.js";

const FIRST_EXAMPLE = "queens.d";
/** The id of the program that was open last, links aside. */
const LAST_KEY = "dwasm.last";
/** The same, with lessons aside too. */
const BEFORE_TOUR_KEY = "dwasm.before-tour";
/** What a tab has open, and what its address says meanwhile. The address may lag, so a reload trusts this instead. */
const OPEN_KEY = "dwasm.open";

interface Handlers {
  onOpen(lesson: Lesson | undefined): void;
  onEdit(): void;
}

export class Workspace {
  private readonly browserStore = new Store(() => localStorage);
  private readonly tabStore = new Store(() => sessionStorage);
  private readonly saved = new SavedPrograms(this.browserStore);
  private readonly picker = new Picker((id) => this.openById(id));
  private readonly address = new Address(() => this.remember());
  /** As it was last opened or saved. */
  private current: Program = { id: "", name: "", work: plainWork("d", "") };
  private isFromLink = false;
  private hasLostEdits = false;

  constructor(
    private readonly form: WorkForm,
    private readonly handlers: Handlers,
  ) {
    form.onEdit = () => this.save();
    byId("new").onclick = () => {
      this.openNew("untitled", plainWork(form.work.language, ""));
      form.editor.focus();
    };
    byId("delete").onclick = () => this.deleteCurrent();
    byId("back").onclick = () => this.open(this.lastProgram());
    byId("adopt").onclick = () => {
      this.isFromLink = false;
      this.save();
    };
    byId("share").onclick = () => this.share();
    addEventListener("hashchange", () => this.openAddress());
    // Another tab has saved or deleted a program.
    addEventListener("storage", () => this.showCurrent());
    addEventListener("beforeunload", (event) => {
      if (this.hasLostEdits && this.browserStore.hasUnsaved) event.preventDefault();
    });
  }

  get name(): string {
    return this.current.name;
  }

  private get lesson(): Lesson | undefined {
    return LESSONS.find((lesson) => lessonId(lesson) === this.current.id);
  }

  /** Opens what the address names, or else what was open last. */
  start(): void {
    const draft = this.saved.adoptDraft();
    if (draft) this.browserStore.set(LAST_KEY, draft.id);
    const { fragment, id, isFromLink }: Record<string, unknown> = Object(this.tabStore.get(OPEN_KEY));
    // The address may catch up while a reload is under way, and the new page then has the one from before.
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const reloaded = fragment === location.hash || navigation?.type === "reload" ? this.find(id) : undefined;
    if (reloaded) this.open(reloaded, isFromLink === true);
    else this.openAddress();
  }

  openById(id: string): void {
    this.open(this.find(id) ?? this.lastProgram());
  }

  /** Opens work that is not yet among the user's programs. It joins them when it is edited. */
  openNew(name: string, work: Work, isFromLink = false): void {
    const twin = this.saved.list().find((program) => isSameWork(program.work, work));
    if (twin) this.open(twin);
    else this.open({ id: newProgramId(), name: this.saved.freeName(name), work }, isFromLink);
  }

  /** Goes back to the last program that was not a lesson. */
  leaveTour(): void {
    this.openById(this.find(this.browserStore.get(BEFORE_TOUR_KEY))?.id ?? FIRST_EXAMPLE);
  }

  /** Brings back a lesson's own program. The edited one moves to the user's programs. */
  restartLesson(): void {
    const { id, name, work } = this.current;
    const copy = { id: newProgramId(), name: this.saved.freeName(`my ${name}`), work };
    this.store(copy);
    this.saved.remove(id);
    this.openById(id);
    say(`Your version is kept among your programs, as "${copy.name}".`);
  }

  private find(id: unknown): Program | undefined {
    return typeof id === "string" ? (this.saved.get(id) ?? builtInProgram(id)) : undefined;
  }

  private lastProgram(): Program {
    const ids = [this.tabStore.get(LAST_KEY), this.browserStore.get(LAST_KEY), FIRST_EXAMPLE];
    return ids.map((id) => this.find(id)).find(Boolean) ?? this.current;
  }

  private openAddress(): void {
    const fragment = location.hash;
    const lesson = fragment === "#tour" ? LESSONS[0] : LESSONS.find((each) => `#${lessonId(each)}` === fragment);
    const linked = lesson || fragment === "" ? undefined : fromFragment(fragment);
    if (lesson) this.openById(lessonId(lesson));
    else if (typeof linked === "object") this.openNew("from a link", linked, true);
    else this.open(this.lastProgram());
    if (typeof linked !== "string") return;
    // The user may want to mend the link, or take it elsewhere.
    this.address.set(() => fragment);
    say(linked);
  }

  private open(program: Program, isFromLink = false): void {
    const left = this.current;
    this.current = program;
    this.isFromLink = isFromLink;
    this.form.show(program.work);
    this.showCurrent();
    this.publish();
    this.handlers.onOpen(this.lesson);
    if (left.id !== program.id && !builtInProgram(left.id) && this.saved.get(left.id))
      say(`What you had open is kept among your programs, as "${left.name}".`);
  }

  private save(): void {
    const { id, name, work } = this.current;
    const stored = this.saved.get(id);
    const isExample = builtInProgram(id) !== undefined && this.lesson === undefined;
    const wasEditedInAnotherTab = stored !== undefined && !isSameWork(stored.work, work);
    const isNew = isExample || wasEditedInAnotherTab;
    this.current = isNew
      ? { id: newProgramId(), name: this.saved.freeName(name), work: this.form.work }
      : { id, name, work: this.form.work };
    if (wasEditedInAnotherTab) say(`Another tab has changed "${name}", so this one goes on as "${this.name}".`);
    this.store(this.current);
    if (isNew || stored === undefined) this.showCurrent();
    else this.picker.update(this.current);
    this.publish();
    this.handlers.onEdit();
  }

  private store(program: Program): void {
    if (this.saved.save(program)) return;
    this.hasLostEdits = true;
    say("The browser would not store this program, so closing the page will lose it. Save writes it to a file.");
  }

  private deleteCurrent(): void {
    if (!confirm(`Delete "${this.name}" from this browser?`)) return;
    this.saved.remove(this.current.id);
    this.open(this.lastProgram());
  }

  private showCurrent(): void {
    const { id } = this.current;
    const isOwn = builtInProgram(id) === undefined;
    const own = this.saved.list().filter((program) => builtInProgram(program.id) === undefined);
    const isSaved = this.saved.get(id) !== undefined;
    this.picker.show(isOwn && !isSaved ? [...own, this.current] : own, id);
    byId("delete").hidden = !(isOwn && isSaved);
    byId("restart").hidden = !(this.lesson && isSaved);
  }

  /** Makes the address and the banners say what is open. */
  private publish(): void {
    const { isFromLink, lesson, current } = this;
    byId("sharing").hidden = true;
    byId("visiting").hidden = !isFromLink;
    this.address.set(() => (isFromLink ? toFragment(current.work) : lesson ? `#${current.id}` : ""));
    this.remember();
  }

  /** Notes what a reload should open. */
  private remember(): void {
    const { id } = this.current;
    this.tabStore.set(OPEN_KEY, { fragment: location.hash, id, isFromLink: this.isFromLink });
    if (this.isFromLink || this.find(id) === undefined) return;
    this.tabStore.set(LAST_KEY, id);
    this.browserStore.set(LAST_KEY, id);
    if (this.lesson === undefined) this.browserStore.set(BEFORE_TOUR_KEY, id);
  }

  private async share(): Promise<void> {
    const fragment = toFragment(this.form.work);
    this.address.set(() => fragment);
    const link = byId<HTMLInputElement>("link");
    link.value = new URL(fragment, location.href).href;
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
