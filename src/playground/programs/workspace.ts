// Which program is open, and how edits to it are kept.
//
// Every edit is stored at once, under the open program's id. A link or a file gets a new id each time it is opened, so
// no edit to it can replace anything. The first edit to the text of an example makes a new program of the user's own,
// and a lesson keeps its edits. Ticking an option on what is not stored yet stores nothing.

import { byId, say } from "../page/elements.js";
import { Notice } from "../page/notice.js";
import { Address } from "./address.js";
import { Bookmarks } from "./bookmarks.js";
import { builtInProgram, LESSONS, type Lesson, lessonId } from "./catalogue.js";
import type { WorkForm } from "./form.js";
import { fromFragment, toFragment, withoutStrays } from "./links.js";
import { Picker } from "./picker.js";
import { newProgramId, type Program, SavedPrograms } from "./saved.js";
import { Store } from "./storage.js";
import { isSameText, isSameWork, plainWork, type Work } from "./work.js";

const FIRST_EXAMPLE = "queens.d";

interface Handlers {
  onOpen(lesson: Lesson | undefined): void;
  onEdit(): void;
}

export class Workspace {
  private readonly browserStore = new Store(() => localStorage);
  private readonly saved = new SavedPrograms(this.browserStore);
  private readonly bookmarks = new Bookmarks(this.browserStore);
  private readonly picker = new Picker((id) => this.openById(id));
  private readonly address = new Address(
    () => this.remember(),
    () => this.openAddress(false),
  );
  private readonly linkNotice = new Notice();
  private readonly storageNotice = new Notice();
  /** The names that `storageNotice` was last shown for. */
  private unstoredNames = "";
  private isFromLink = false;
  /** As it was last opened or edited. */
  current: Program = { id: "", name: "", work: plainWork("d", "") };

  constructor(
    private readonly form: WorkForm,
    private readonly handlers: Handlers,
  ) {
    form.onEdit = () => this.takeEdit();
    byId("new").onclick = () => {
      this.open(this.newProgram("untitled", plainWork(form.work.language, "")));
      form.editor.focus();
    };
    byId("delete").onclick = () => this.deleteCurrent();
    byId("back").onclick = () => this.open(this.lastProgram());
    byId("adopt").onclick = () => {
      this.isFromLink = false;
      this.store(this.current);
    };
    // Another tab has saved or deleted a program.
    addEventListener("storage", () => this.showCurrent());
    addEventListener("beforeunload", (event) => {
      if (this.saved.unstored().length > 0) event.preventDefault();
    });
  }

  private get lesson(): Lesson | undefined {
    return LESSONS.find((lesson) => lessonId(lesson) === this.current.id);
  }

  /** Opens what the address names, or else what was open last. */
  start(): void {
    const draft = this.saved.adoptDraft();
    if (draft) this.bookmarks.noteLast(draft.id, false);
    const before = this.bookmarks.beforeReload();
    const reloaded = before && (before.unstored ?? this.find(before.id));
    if (!before || !reloaded) {
      this.openAddress(true);
      return;
    }
    this.open(reloaded, before.isFromLink, "in place");
    if (before.wasRefused) this.store(reloaded);
  }

  openById(id: string): void {
    this.open(this.find(id) ?? this.lastProgram());
  }

  /** The file becomes one of the user's programs at once, as it cannot be read again after a reload. */
  openFile(fileName: string, name: string, work: Work): void {
    this.open({ ...this.newProgram(name, work), fileName });
    this.store(this.current);
  }

  /** Goes back to the last program that was not a lesson. */
  leaveTour(): void {
    this.open(this.lastProgram(false));
  }

  /** Brings back a lesson's own program. The edited one moves to the user's programs. */
  restartLesson(): void {
    const { id, name, work } = this.current;
    const copy = this.newProgram(`my ${name}`, work);
    const isKept = this.saved.save(copy);
    this.saved.remove(id);
    this.openById(id);
    if (isKept) say(`Your version is kept among your programs, as "${copy.name}".`);
  }

  rename(name: string): void {
    if (name === this.current.name) return;
    this.store({ ...this.current, name: this.saved.freeName(name), fileName: undefined });
    say(`The program is now called "${this.current.name}".`);
  }

  /** Gives a link to the open program, and puts it in the address bar too. */
  share(): string {
    const fragment = toFragment(this.current.work);
    this.address.set(() => fragment);
    return new URL(fragment, location.href).href;
  }

  private newProgram(name: string, work: Work): Program {
    return { id: newProgramId(), name: this.saved.freeName(name), work };
  }

  private find(id: unknown): Program | undefined {
    return typeof id === "string" ? (this.saved.get(id) ?? builtInProgram(id)) : undefined;
  }

  private lastProgram(withLessons = true): Program {
    const ids = [...this.bookmarks.last(withLessons), FIRST_EXAMPLE];
    return ids.map((id) => this.find(id)).find(Boolean) ?? this.current;
  }

  /** `isArrival` tells a new visit from a step through the history, where an address without a fragment is no lesson's. */
  private openAddress(isArrival: boolean): void {
    const { hash } = location;
    const fragment = withoutStrays(hash).replace(/^#$|(?<=^#tour.*)\/$/, "");
    const lesson = fragment === "#tour" ? LESSONS[0] : LESSONS.find((each) => `#${lessonId(each)}` === fragment);
    const found = fragment.startsWith("#tour")
      ? ((lesson && this.find(lessonId(lesson))) ?? "The tour has no such lesson.")
      : fragment === ""
        ? this.lastProgram(isArrival)
        : fromFragment(fragment);
    if (typeof found === "string") {
      this.open(this.lastProgram(), false, "in place");
      // The user may want to mend the link, or take it elsewhere.
      this.address.set(() => hash);
      this.linkNotice.show(`${found} What you see is not the program that it holds.`);
    } else if ("id" in found) {
      this.open(found, false, "in place");
    } else {
      this.open(this.newProgram("from a link", found), true, "in place");
    }
  }

  /** Opening is a step in the browser's history wherever the address changes, unless it is the address that led here. */
  private open(program: Program, isFromLink = false, history: "step" | "in place" = "step"): void {
    const left = this.current;
    this.current = program;
    this.isFromLink = isFromLink;
    this.linkNotice.hide();
    this.form.show(program.work);
    this.showCurrent();
    this.publish(history === "step" && left.id !== program.id);
    this.handlers.onOpen(this.lesson);
    const wasOwn = left.id !== program.id && !builtInProgram(left.id);
    const kept = wasOwn && !this.isRefused(left) ? this.saved.get(left.id) : undefined;
    if (kept) say(`What you had open is kept among your programs, as "${kept.name}".`);
  }

  private takeEdit(): void {
    const before = this.current;
    const { work } = this.form;
    const stored = this.saved.get(before.id);
    if (stored === undefined && isSameText(before.work, work)) {
      this.current = { ...before, work };
      this.publish();
    } else if (stored !== undefined && !isSameWork(stored.work, before.work)) {
      this.store(this.newProgram(stored.name, work));
      say(`Another tab has changed "${stored.name}", so this one goes on as "${this.current.name}".`);
    } else if (builtInProgram(before.id) && !this.lesson) {
      this.store(this.newProgram(before.name, work));
    } else {
      // Another tab may have renamed it, or given its name to some other program before this one was stored.
      this.store({
        ...(stored ?? { ...before, name: this.lesson ? before.name : this.saved.freeName(before.name) }),
        work,
      });
    }
    this.linkNotice.hide();
    this.handlers.onEdit();
  }

  /** Stores the open program, as it has now become. */
  private store(program: Program): void {
    const isListed = this.saved.get(program.id) !== undefined;
    this.current = program;
    this.saved.save(program);
    if (isListed) this.picker.update(program);
    else this.showCurrent();
    this.publish();
  }

  private isRefused({ id }: Program): boolean {
    return this.saved.unstored().some((program) => program.id === id);
  }

  private deleteCurrent(): void {
    if (!confirm(`Delete "${this.current.name}" from this browser?`)) return;
    this.saved.remove(this.current.id);
    this.open(this.lastProgram(false));
    byId("example").focus();
  }

  private showCurrent(): void {
    const { id } = this.current;
    const isOwn = builtInProgram(id) === undefined;
    const own = this.saved.list().filter((program) => builtInProgram(program.id) === undefined);
    const isSaved = this.saved.get(id) !== undefined;
    this.picker.show(isOwn && !isSaved ? [...own, this.current] : own, id);
    byId("rename").hidden = byId("delete").hidden = this.lesson !== undefined;
    byId<HTMLButtonElement>("rename").disabled = !isOwn;
    byId<HTMLButtonElement>("delete").disabled = !(isOwn && isSaved);
    byId("restart").hidden = !(this.lesson && isSaved);
  }

  /** Makes the address and the banners say what is open. */
  private publish(isNewEntry = false): void {
    const { isFromLink, lesson, current } = this;
    byId("sharing").hidden = true;
    byId("visiting").hidden = !isFromLink;
    const fragment = (): string => (isFromLink ? toFragment(current.work) : lesson ? `#${current.id}` : "");
    if (isNewEntry) this.address.push(fragment);
    else this.address.set(fragment);
    this.remember();
    this.warnOfUnstored();
  }

  private warnOfUnstored(): void {
    const names = this.saved
      .unstored()
      .map(({ name }) => `"${name}"`)
      .join(", ");
    if (names === this.unstoredNames) return;
    this.unstoredNames = names;
    if (names === "") this.storageNotice.hide();
    else
      this.storageNotice.show(
        `The browser's storage is full or turned off, so closing this page will lose your work on ${names}. `,
        "Save writes a program to a file, and Delete makes room.",
      );
  }

  /** Notes what a reload, or the next visit, should open. */
  private remember(): void {
    const { current, isFromLink } = this;
    const found = this.find(current.id);
    const wasRefused = this.isRefused(current);
    const isUntouched = found && isSameWork(found.work, current.work) && found.work.waits === current.work.waits;
    // A stored program is found again by its id, even if another tab has changed it since.
    const isFound = !wasRefused && found !== undefined && (this.saved.get(current.id) !== undefined || isUntouched);
    this.bookmarks.noteOpen({ id: current.id, isFromLink, wasRefused, unstored: isFound ? undefined : current });
    if (found && !isFromLink) this.bookmarks.noteLast(current.id, this.lesson !== undefined);
  }
}
