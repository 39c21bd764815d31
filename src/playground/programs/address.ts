// Keeps the fragment of the page's address up to date.
//
// Browsers ration `history.replaceState`: past 100 calls in half a minute Safari throws, and others ignore it. So changes
// that come quickly are written together, and a write that did not take is tried again.

const WRITE_INTERVAL_MS = 500;

export class Address {
  /** What the fragment should become. It is a function because packing a link is too much work for every key. */
  private wanted: (() => string) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onWritten: () => void) {}

  set(fragment: () => string): void {
    this.wanted = fragment;
    if (this.timer === undefined) this.write();
  }

  private write(): void {
    this.timer = undefined;
    const fragment = this.wanted?.();
    if (fragment === undefined || fragment === location.hash) return;
    this.timer = setTimeout(() => this.write(), WRITE_INTERVAL_MS);
    try {
      history.replaceState(null, "", location.pathname + location.search + fragment);
    } catch {
      return;
    }
    this.onWritten();
  }
}
