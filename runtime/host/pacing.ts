// Sends a worker's output to its page at once, but no faster than the page can take it.
//
// A running program leaves its worker no turn for a timer, and without shared memory the page cannot look into it. So
// text that is held back is lost if the program then loops for ever, and every write must be sent as it is made.
// What keeps that from flooding the page is that the program is made to wait instead.
//
// The worker cannot hear how far behind the page is. But receiving a message costs about as much as sending it, on a fast
// machine and on a slow one. So if the worker spends only a share of its time on sending, the page does too.

/** Heavy printing is slowed until the elapsed time is this many times the time spent on sending. */
const ELAPSED_TO_SENDING_RATIO = 3;
/** How far the program may get ahead of that pace. A short burst is not slowed at all. */
const MOST_LEAD_MS = 20;

/**
 * Rate-limits a program's output. Pass its `write` as the run's option of that name, and set the option `unbuffered` so
 * that each statement's text arrives at once. The page should gather the pieces, and draw them on a timer.
 */
export class PacedOutput {
  /** The time spent on sending and waiting, which is not the program's own. */
  spentMs = 0;
  /** The time by which the page should have caught up with all that was sent. */
  #caughtUpAt = 0;
  readonly #send: (text: string) => void;
  readonly #now: () => number;

  constructor(send: (text: string) => void, now = (): number => performance.now()) {
    this.#send = send;
    this.#now = now;
  }

  readonly write = (text: string): void => {
    const start = this.#now();
    this.#send(text);
    let now = this.#now();
    // A browser's clock is coarser than one send, but over many sends the rounding evens out.
    this.#caughtUpAt = Math.max(this.#caughtUpAt, start) + ELAPSED_TO_SENDING_RATIO * (now - start);
    // A worker without shared memory has no way to sleep.
    while (now < this.#caughtUpAt - MOST_LEAD_MS) now = this.#now();
    this.spentMs += now - start;
  };
}
