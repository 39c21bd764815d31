// The panel beside a lesson's program, and the offer of the tour on a first visit.

import { byId, make, withCode } from "../page/elements.js";
import { LESSONS, type Lesson, lessonId } from "./catalogue.js";
import { Store } from "./storage.js";
import type { Workspace } from "./workspace.js";

/** The slug of the last lesson that was open, or "" if the offer was declined. */
const PROGRESS_KEY = "dwasm.tour";

export class Tour {
  private readonly store = new Store(() => localStorage);
  private index = 0;

  constructor(private readonly workspace: Workspace) {
    const progress = this.store.get(PROGRESS_KEY);
    this.index = Math.max(
      0,
      LESSONS.findIndex(({ slug }) => slug === progress),
    );
    byId("offer").hidden = progress !== undefined;
    byId("tour").onclick = byId("accept").onclick = () => this.go(this.index);
    byId("decline").onclick = () => {
      this.store.set(PROGRESS_KEY, "");
      byId("offer").hidden = true;
      byId("tour").focus();
    };
    byId("previous").onclick = () => this.go(this.index - 1);
    byId("next").onclick = () => this.go(this.index + 1);
    byId("leave").onclick = () => this.leave();
    byId("restart").onclick = () => {
      workspace.restartLesson();
      byId("lesson-title").focus();
    };
  }

  show(lesson: Lesson | undefined): void {
    byId("lesson").hidden = lesson === undefined;
    if (lesson === undefined) return;
    this.index = LESSONS.indexOf(lesson);
    this.store.set(PROGRESS_KEY, lesson.slug);
    byId("offer").hidden = true;
    byId("lesson-number").textContent = `Lesson ${this.index + 1} of ${LESSONS.length}`;
    byId("lesson-title").textContent = lesson.title;
    byId("lesson-text").replaceChildren(
      ...lesson.paragraphs.map((paragraph) => make("p", "", ...withCode(paragraph))),
      make("p", "exercise", make("strong", "", "Try it: "), ...withCode(lesson.exercise)),
    );
    byId("lesson-text").scrollTop = 0;
    byId<HTMLButtonElement>("previous").disabled = this.index === 0;
    byId("next").textContent = this.index === LESSONS.length - 1 ? "Finish" : "Next";
  }

  private go(index: number): void {
    const lesson = LESSONS[index];
    if (lesson === undefined) {
      this.index = 0;
      this.store.set(PROGRESS_KEY, "");
      this.leave();
      return;
    }
    this.workspace.openById(lessonId(lesson));
    byId("lesson-title").focus();
  }

  private leave(): void {
    this.workspace.leaveTour();
    byId("example").focus();
  }
}
