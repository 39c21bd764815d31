// Keeps the fragment of the page's address up to date.
//
// Browsers ration changes to the history: past 100 in half a minute Safari throws, and others ignore them. So changes
// that come quickly are written together, and a write that did not take is tried again.

const WRITE_INTERVAL_MS = 500;

export class Address {
  /** What the fragment has yet to become. It is a function because packing a link is too much work for every key. */
  private wanted: (() => string) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onWritten: () => void) {}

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
    if (fragment === location.hash) this.wanted = undefined;
  }
}
