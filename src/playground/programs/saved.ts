// The user's own programs. Each has a key of its own in the browser's storage, so that saving one cannot harm another.

import type { Store } from "./storage.js";
import { asWork, type Work } from "./work.js";

export interface Program {
  readonly id: string;
  readonly name: string;
  readonly work: Work;
  /** The name of the file that it was opened from, under which it is saved again unless it has been renamed. */
  readonly fileName?: string | undefined;
}

/** Checks what came out of the browser's storage. */
export function asProgram(id: string, value: unknown): Program | undefined {
  const { name, work, fileName }: Partial<Record<keyof Program, unknown>> = Object(value);
  const checked = asWork(work);
  return (
    checked && { id, name: String(name), work: checked, fileName: typeof fileName === "string" ? fileName : undefined }
  );
}

const KEY_PREFIX = "dwasm.program.";
const OWN_PREFIX = "own/";
/** Release 0.1 kept a single program, under this key. */
const DRAFT_KEY = "dwasm.draft";

export function newProgramId(): string {
  return `${OWN_PREFIX}${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;
}

export class SavedPrograms {
  constructor(private readonly store: Store) {}

  /** Makes a program of an earlier release's draft, if there is one. */
  adoptDraft(): Program | undefined {
    const work = asWork(this.store.get(DRAFT_KEY));
    if (work === undefined) return undefined;
    const program = { id: newProgramId(), name: this.freeName("draft"), work };
    if (this.save(program)) this.store.remove(DRAFT_KEY);
    return program;
  }

  get(id: string): Program | undefined {
    return asProgram(id, this.store.get(KEY_PREFIX + id));
  }

  /** Those that the browser would not store as they are now, and that last only as long as the page. */
  unstored(): Program[] {
    return this.programsUnder(this.store.refusedKeys);
  }

  list(): Program[] {
    return this.programsUnder(this.store.keys());
  }

  private programsUnder(keys: readonly string[]): Program[] {
    return keys
      .flatMap((key) => (key.startsWith(KEY_PREFIX) && this.get(key.slice(KEY_PREFIX.length))) || [])
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  }

  /** False if it will not outlast the page. */
  save({ id, ...program }: Program): boolean {
    return this.store.set(KEY_PREFIX + id, program);
  }

  remove(id: string): void {
    this.store.remove(KEY_PREFIX + id);
  }

  /** The name itself, or else "name 2", "name 3" and so on. */
  freeName(name: string): string {
    // A lesson's edits are stored under its own name, but are not listed among the user's programs.
    const taken = new Set(this.list().flatMap((program) => (program.id.startsWith(OWN_PREFIX) ? program.name : [])));
    let free = name;
    for (let count = 2; taken.has(free); count++) free = `${name} ${count}`;
    return free;
  }
}
