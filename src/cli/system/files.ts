// Reading sources and modules.

import { looksLikeWasm } from "../../../runtime/host/metadata.js";
import { printable } from "../../../runtime/host/report.js";
import type { CompileOptions } from "../../driver/compile.js";
import { decodeSource } from "../../source/decode.js";
import { MAX_SOURCE_BYTES } from "../../source/limits.js";
import { type Flags, UsageError } from "../jobs.js";
import { fs, loadOs, path, reasonOf } from "./node.js";
import { readSome, STDIN } from "./terminal.js";

/** Reading stops here, as a file may be endless. In any encoding, this many bytes are past the limit on sources. */
const MOST_SOURCE_BYTES_READ = 2 * MAX_SOURCE_BYTES + 4;
const MOST_MODULE_BYTES_READ = 1 << 30;

export function displayName(file: string): string {
  return file === "-" ? "<stdin>" : file;
}

export function fileError(file: string, reason: string): UsageError {
  return new UsageError(`${printable(displayName(file))}: ${reason}`);
}

function readBounded(file: string): Uint8Array {
  const stream = file === "-" ? STDIN : fs.openSync(file, "r");
  try {
    const pieces = [readSome(stream)];
    const most = pieces[0] && looksLikeWasm(pieces[0]) ? MOST_MODULE_BYTES_READ : MOST_SOURCE_BYTES_READ;
    for (let size = 0, last = pieces[0]; last?.length && size <= most; last = pieces.at(-1)) {
      size += last.length;
      pieces.push(readSome(stream));
    }
    return Buffer.concat(pieces);
  } finally {
    if (stream !== STDIN) fs.closeSync(stream);
  }
}

export function readBytes(file: string): Uint8Array {
  try {
    return readBounded(file);
  } catch (error) {
    throw fileError(file, `cannot be read: ${reasonOf(error)}`);
  }
}

const NOT_TEXT = "this is a binary file, not source text";

export function sourceText(file: string, bytes = readBytes(file)): string {
  if (looksLikeWasm(bytes)) throw fileError(file, "this is a built module, which only 'dwasm run' takes");
  const text = decodeSource(bytes);
  if (text === undefined) throw fileError(file, NOT_TEXT);
  return text;
}

/** For a file that a source loads. The front end puts the error's message into its own. */
export function readLoaded(file: string): string {
  try {
    const text = decodeSource(readBounded(path.resolve(file)));
    if (text === undefined) throw new Error(NOT_TEXT);
    return text;
  } catch (error) {
    throw new Error(reasonOf(error));
  }
}

/** `loaded` collects the files that the source loads, with their texts. */
export function optionsFor(
  file: string,
  flags: Flags,
  loaded = new Map<string, string>(),
): CompileOptions & { readFile(name: string): string } {
  const readFile = (name: string): string => {
    const text = readLoaded(name);
    loaded.set(name, text);
    return text;
  };
  const { lang, strict = false, bigint = false, gcStress = false } = flags;
  return { language: lang, fileName: displayName(file), strict, bigint, optimize: flags.O !== "0", gcStress, readFile };
}

export function isSameFile(first: string, second: string): boolean {
  try {
    const [a, b] = [fs.statSync(first, { bigint: true }), fs.statSync(second, { bigint: true })];
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

export const MISSING = "missing";

/** Differs after each save of a file. */
export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeNs } = fs.statSync(file, { bigint: true });
    return `${ino} ${size} ${mtimeNs}`;
  } catch {
    return MISSING;
  }
}

/** Where the system keeps this user's caches, or files such as histories. */
export function userDirectory(purpose: "cache" | "state"): string {
  const { env, platform } = process;
  const chosen = purpose === "cache" ? env.XDG_CACHE_HOME : env.XDG_STATE_HOME;
  const home = (): string => env.HOME ?? loadOs().homedir();
  if (chosen) return path.join(chosen, "dwasm");
  if (platform === "win32") return path.join(env.LOCALAPPDATA ?? home(), "dwasm", purpose);
  if (platform === "darwin" && purpose === "cache") return path.join(home(), "Library", "Caches", "dwasm");
  return path.join(home(), purpose === "cache" ? ".cache" : ".local/state", "dwasm");
}
