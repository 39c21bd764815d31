// How a line that the user types reaches a running program.
//
// A program reads synchronously, so its worker cannot take a message meanwhile. Shared memory would solve that, but only
// on a host that sends special headers. Instead the worker makes a synchronous request, which never leaves the browser:
// a service worker, the relay, holds it until the page supplies the line.
//
//   runner ── request ──▶ relay ── broadcast "line 3?" ──▶ page
//          ◀─ response ──       ◀─ broadcast "line 3 is…" ──
//
// Pages on plain http, other than localhost, get no service workers. There the runner abandons the program, asks the page
// itself, and runs the program again from its start with one more line (see runner.ts).

/** A line with its line break, or null for the end of the input. */
export type TypedLine = string | null;

/** Without `line` it is the question, and with it the answer. */
interface Broadcast {
  readonly index: number;
  readonly line?: TypedLine;
}

/** The relay's requests go to this name, and its responses carry it as a header, which no web server's would. */
export const RELAY_MARK = "typed-line";

/** The page's end. It keeps every line, because a question may come twice. */
export class TypedLines {
  readonly channelName = `dwasm-typing-${Math.random()}`;
  private readonly channel = new BroadcastChannel(this.channelName);
  private readonly lines: TypedLine[] = [];

  constructor() {
    this.channel.onmessage = ({ data }: MessageEvent<Broadcast>) => this.answer(data.index);
  }

  add(line: TypedLine): void {
    this.answer(this.lines.push(line) - 1);
  }

  close(): void {
    this.channel.close();
  }

  private answer(index: number): void {
    const line = this.lines[index];
    if (line !== undefined) this.channel.postMessage({ index, line } satisfies Broadcast);
  }
}

/** Browsers end a service worker that takes long over one request, so a question is given up after this and asked again. */
const PATIENCE_MS = 10_000;

/** Undefined if nothing has been typed for a while. */
export function askPage(channelName: string, index: number): Promise<TypedLine | undefined> {
  const channel = new BroadcastChannel(channelName);
  return new Promise<TypedLine | undefined>((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<Broadcast>) => {
      if (data.index === index && data.line !== undefined) resolve(data.line);
    };
    channel.postMessage({ index } satisfies Broadcast);
    setTimeout(resolve, PATIENCE_MS, undefined);
  }).finally(() => channel.close());
}

/** Blocks the calling worker until the line is typed. Undefined if there is no relay. */
export function askRelay(channelName: string, index: number): TypedLine | undefined {
  for (;;) {
    const request = new XMLHttpRequest();
    request.open("GET", `${RELAY_MARK}?${new URLSearchParams({ channelName, index: String(index) })}`, false);
    try {
      request.send();
    } catch {
      return undefined;
    }
    if (request.getResponseHeader(RELAY_MARK) === null) return undefined;
    const { line }: Partial<Broadcast> = JSON.parse(request.responseText);
    if (line !== undefined) return line;
  }
}
