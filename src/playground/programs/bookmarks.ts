// What was open: in this tab, for a reload, and in any tab, for the next visit.

import { asProgram, type Program } from "./saved.js";
import { Store } from "./storage.js";

/** The id of the program that was open last, links aside. */
const LAST_KEY = "dwasm.last";
/** The same, with lessons aside too. */
const BEFORE_TOUR_KEY = "dwasm.before-tour";
/** What a tab has open, and what its address says meanwhile. The address may lag, so a reload trusts this instead. */
const OPEN_KEY = "dwasm.open";

export interface OpenInTab {
  readonly id: string;
  readonly isFromLink: boolean;
  /** Whether the browser's storage would not take its latest edit. */
  readonly wasRefused: boolean;
  /** The program itself, if its id would not bring it back: an example with other options, say, or one that was refused. */
  readonly unstored: Program | undefined;
}

export class Bookmarks {
  private readonly tabStore = new Store(() => sessionStorage);

  constructor(private readonly browserStore: Store) {}

  /** The ids to go back to, best first. */
  last(withLessons: boolean): unknown[] {
    const key = withLessons ? LAST_KEY : BEFORE_TOUR_KEY;
    return [this.tabStore.get(key), this.browserStore.get(key)];
  }

  noteLast(id: string, isLesson: boolean): void {
    for (const store of [this.tabStore, this.browserStore]) {
      store.set(LAST_KEY, id);
      if (!isLesson) store.set(BEFORE_TOUR_KEY, id);
    }
  }

  noteOpen(open: OpenInTab): void {
    const fragment = location.hash;
    // What is too large for the tab's storage must not leave an older state there, which a reload would bring back.
    if (!this.tabStore.set(OPEN_KEY, { ...open, fragment }))
      this.tabStore.set(OPEN_KEY, { ...open, unstored: undefined });
  }

  /** What this tab had open, if the page has only been reloaded. */
  beforeReload(): OpenInTab | undefined {
    const { fragment, id, isFromLink, wasRefused, unstored }: Record<string, unknown> = Object(
      this.tabStore.get(OPEN_KEY),
    );
    // The address may catch up while a reload is under way, and the new page then has the one from before.
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (typeof id !== "string" || (fragment !== location.hash && navigation?.type !== "reload")) return undefined;
    return { id, isFromLink: isFromLink === true, wasRefused: wasRefused === true, unstored: asProgram(id, unstored) };
  }
}
