// Keeps the fragment of the page's address up to date, and tells when the user goes to another.
//
// Browsers ration changes to the history: past 100 in half a minute Safari throws, and others ignore them. So changes
// that come quickly are written together, and a write that did not take is tried again.

const WRITE_INTERVAL_MS = 500;

export class Address {
  /** What the fragment has yet to become. It is a function because packing a link is too much work for every key. */
  private wanted: (() => string) | undefined;
  /** The fragment of what the page shows, while no other is `wanted`. */
  private settled = location.hash;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly onWritten: () => void,
    onVisit: () => void,
  ) {
    // `hashchange` would miss a visit to the very link that a lagging address still shows. It also comes a moment after
    // the visit, by when a late write may have replaced the fragment. `popstate` comes at once, and for every visit.
    addEventListener("popstate", () => {
      // There is nothing to open if the page already shows what the new fragment names.
      if (location.hash !== (this.wanted?.() ?? this.settled)) onVisit();
    });
  }

  set(fragment: () => string): void {
    this.wanted = fragment;
    if (this.timer === undefined) this.write("replaceState");
  }

  /** Makes a new entry in the history, so that the browser's Back returns to the present one. */
  push(fragment: () => string): void {
    this.write("replaceState");
    this.wanted = fragment;
    this.write("pushState");
  }

  private write(how: "replaceState" | "pushState"): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const fragment = this.wanted?.();
    if (fragment !== undefined && fragment !== location.hash) {
      this.timer = setTimeout(() => this.write("replaceState"), WRITE_INTERVAL_MS);
      try {
        history[how](null, "", location.pathname + location.search + fragment);
      } catch {
        return;
      }
      this.onWritten();
    }
    if (fragment === location.hash) {
      this.wanted = undefined;
      this.settled = fragment;
    }
  }
}
