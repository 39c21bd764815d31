// The user's own programs. Each has a key of its own in the browser's storage, so that saving one cannot harm another.

import type { Store } from "./storage.js";
import { asWork, type Work } from "./work.js";

export interface Program {
  readonly id: string;
  readonly name: string;
  readonly work: Work;
}

const KEY_PREFIX = "dwasm.program.";
/** Release 0.1 kept a single program, under this key. */
const DRAFT_KEY = "dwasm.draft";

export function newProgramId(): string {
  return `own/${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;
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
    const { name, work }: { name?: unknown; work?: unknown } = Object(this.store.get(KEY_PREFIX + id));
    const checked = asWork(work);
    return checked && { id, name: String(name), work: checked };
  }

  list(): Program[] {
    return this.store
      .keys()
      .flatMap((key) => (key.startsWith(KEY_PREFIX) && this.get(key.slice(KEY_PREFIX.length))) || [])
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  }

  /** False if it will not outlast the page. */
  save({ id, name, work }: Program): boolean {
    return this.store.set(KEY_PREFIX + id, { name, work });
  }

  remove(id: string): void {
    this.store.remove(KEY_PREFIX + id);
  }

  /** The name itself, or else "name 2", "name 3" and so on. */
  freeName(name: string): string {
    const taken = new Set(this.list().map((program) => program.name));
    let free = name;
    for (let count = 2; taken.has(free); count++) free = `${name} ${count}`;
    return free;
  }
}
