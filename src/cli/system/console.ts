// A Windows console, on the main thread.
//
// `fs.writeSync` and `fs.readSync` exchange bytes with a console in its code page, which garbles UTF-8. Only Node's
// terminal streams use the console's Unicode calls, and only the main thread has them, so the worker relays its text here.

const CTRL_Z = "\x1a";

export function writeConsole(stream: number, text: string, done?: () => void): void {
  (stream === process.stdout.fd ? process.stdout : process.stderr).write(text, done);
}

/** Gives the next line that is typed. There, Ctrl-Z at the start of a line is what ends the input. */
export function readConsole(done: (text: string | undefined) => void): void {
  const { stdin } = process;
  const finish = (text?: string): void => {
    stdin.off("data", finish).off("end", finish).pause();
    done(text?.startsWith(CTRL_Z) ? undefined : text);
  };
  if (stdin.readableEnded) finish();
  else stdin.setEncoding("utf8").on("data", finish).on("end", finish).resume();
}
