// Compiled modules, kept in the user's cache directory so that running an unchanged source skips the compiler.
//
//   | checksum of the rest | length of the description | description, as JSON | module |
//
// The description holds all that the module was made from, and is compared in full, so the short hash in
// an entry's name need not be unique. Whatever goes wrong here only costs a compilation.

import { BUILD_ID } from "../../../generated/build.js";
import type { CompileOptions } from "../../driver/compile.js";
import type { Diagnostic } from "../../source/diagnostics.js";
import { readLoaded, userDirectory } from "../system/files.js";
import { fs, path } from "../system/node.js";
import { replaceFile } from "../system/writing.js";

const MOST_ENTRIES = 200;
const MOST_BYTES = 64 << 20;
const HEADER_BYTES = 8;

export interface Compiled {
  readonly wasm: Uint8Array;
  readonly warnings: readonly Diagnostic[];
}

interface Description extends Pick<Compiled, "warnings"> {
  readonly key: string;
  readonly loaded: readonly (readonly [file: string, text: string])[];
}

/** 32-bit FNV-1a. */
function hash(bytes: Uint8Array): number {
  let state = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) state = Math.imul(state ^ (bytes[index] ?? 0), 0x01000193);
  return state >>> 0;
}

/** Removes the entries used longest ago. */
function trim(directory: string): void {
  const entries = fs.readdirSync(directory).flatMap((name) => {
    const file = path.join(directory, name);
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && /\.(module|tmp)$/.test(name) ? [{ file, size: stats.size, used: stats.mtimeMs }] : [];
  });
  let bytes = 0;
  for (const [index, { file, size }] of entries.sort((a, b) => b.used - a.used).entries()) {
    bytes += size;
    if (index >= MOST_ENTRIES || bytes > MOST_BYTES) fs.rmSync(file, { force: true });
  }
}

export class CacheEntry {
  private readonly key: string;

  constructor(source: string, options: CompileOptions, hasWarnings: boolean) {
    this.key = JSON.stringify([BUILD_ID, options, hasWarnings, source]);
  }

  private file(): string {
    return path.join(userDirectory("cache"), `${hash(Buffer.from(this.key)).toString(16)}.module`);
  }

  read(): Compiled | undefined {
    try {
      const file = this.file();
      const bytes = fs.readFileSync(file);
      if (bytes.readUInt32LE(0) !== hash(bytes.subarray(4))) return undefined;
      const moduleStart = HEADER_BYTES + bytes.readUInt32LE(4);
      const { key, loaded, warnings }: Description = JSON.parse(bytes.toString("utf8", HEADER_BYTES, moduleStart));
      if (key !== this.key || loaded.some(([name, text]) => readLoaded(name) !== text)) return undefined;
      fs.utimes(file, new Date(), new Date(), () => {});
      return { wasm: bytes.subarray(moduleStart), warnings };
    } catch {
      return undefined;
    }
  }

  write({ wasm, warnings }: Compiled, loaded: ReadonlyMap<string, string>): void {
    const description = Buffer.from(
      JSON.stringify({ key: this.key, loaded: [...loaded], warnings } satisfies Description),
    );
    const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES), description, wasm]);
    bytes.writeUInt32LE(description.length, 4);
    bytes.writeUInt32LE(hash(bytes.subarray(4)), 0);
    try {
      const file = this.file();
      // Entries hold the user's source text.
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      replaceFile(file, bytes);
      trim(path.dirname(file));
    } catch {
      // A full or read-only cache is the same as none.
    }
  }
}
