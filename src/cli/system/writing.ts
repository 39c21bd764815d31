// Writing files without ever leaving half of one.

import type { BigIntStats, Stats } from "node:fs";
import { errorCode, fs, path } from "./node.js";
import { STDERR, STDOUT, writeAll, writeOutput } from "./terminal.js";

/** Where a chain of symbolic links ends, even if nothing is there yet. */
function destinationOf(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return destinationOf(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
}

function inheritPermissions(draft: number, { uid, gid, mode }: Stats): void {
  // Only root may give a file away, and some file systems have no owners or modes at all.
  for (const inherit of [
    () => fs.fchownSync(draft, -1, gid),
    () => fs.fchownSync(draft, uid, -1),
    () => fs.fchmodSync(draft, mode),
  ]) {
    try {
      inherit();
    } catch {}
  }
}

/**
 * Writes beside the file and renames, so that the file is either as it was or whole. What `isPrecious` cannot be made
 * again, so it reaches the disk before the old content goes.
 */
export function replaceFile(file: string, data: string | Uint8Array, { isPrecious = false } = {}): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing !== undefined && !existing.isFile()) {
    // Renaming would replace a device or a pipe.
    fs.writeFileSync(file, data);
    return;
  }
  const target = destinationOf(file);
  const draftName = path.join(path.dirname(target), `.dwasm-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const draft = fs.openSync(draftName, "wx", existing?.mode ?? 0o666);
  try {
    try {
      fs.writeFileSync(draft, data);
      // The mode given to `open` has lost the bits of the umask.
      if (existing) inheritPermissions(draft, existing);
      if (isPrecious) fs.fsyncSync(draft);
    } finally {
      fs.closeSync(draft);
    }
    fs.renameSync(draftName, target);
  } finally {
    fs.rmSync(draftName, { force: true });
  }
}

function openStreams(): number[] {
  const listed = process.platform !== "win32" && fs.existsSync("/dev/fd") ? fs.readdirSync("/dev/fd").map(Number) : [];
  return [STDOUT, STDERR, ...listed.filter((stream) => stream > STDERR)];
}

function streamsTo(file: string): number[] {
  const existing = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  return existing ? openStreams().filter((stream) => leadsTo(stream, existing)) : [];
}

/** Whether a name stands for a device, a pipe or one of our own outputs. */
export function isStream(file: string): boolean {
  try {
    return (
      !fs.statSync(file).isFile() || streamsTo(file).some((stream) => stream <= STDERR || /^\/(dev|proc)\//.test(file))
    );
  } catch {
    return false;
  }
}

function leadsTo(stream: number, file: BigIntStats): boolean {
  try {
    const { dev, ino } = fs.fstatSync(stream, { bigint: true });
    return ino !== 0n && dev === file.dev && ino === file.ino;
  } catch {
    return false;
  }
}

/** A file that the process was given open, as by `-o /dev/stdout >> log`, is written through that stream, where it stands. */
export function writeResult(file: string, data: string | Uint8Array): void {
  for (const stream of streamsTo(file)) {
    try {
      if (stream === STDOUT) writeOutput(data);
      else writeAll(stream, data);
      return;
    } catch (error) {
      const isReadOnly = errorCode(error) === "EBADF";
      if (!isReadOnly) throw error;
    }
  }
  replaceFile(file, data);
}
