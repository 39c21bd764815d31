// The browser's storage, which may be full or turned off. What it refuses is kept in memory while the page is open.

export class Store {
  private readonly refused = new Map<string, string>();

  /** `storage` is a function because merely naming `localStorage` throws where it is turned off. */
  constructor(private readonly storage: () => Storage) {}

  /** The keys whose values closing the page would lose. */
  get refusedKeys(): string[] {
    return [...this.refused.keys()];
  }

  private attempt<Result>(action: (storage: Storage) => Result): Result | undefined {
    try {
      return action(this.storage());
    } catch {
      return undefined;
    }
  }

  keys(): string[] {
    return [...new Set([...(this.attempt(Object.keys) ?? []), ...this.refused.keys()])];
  }

  /** Undefined if it is absent or damaged. */
  get(key: string): unknown {
    try {
      return JSON.parse(this.refused.get(key) ?? this.storage().getItem(key) ?? "");
    } catch {
      return undefined;
    }
  }

  /** False if the value is only in memory. */
  set(key: string, value: unknown): boolean {
    this.put(key, JSON.stringify(value));
    return !this.refused.has(key);
  }

  private put(key: string, json: string): void {
    this.refused.set(key, json);
    this.attempt((storage) => {
      storage.setItem(key, json);
      this.refused.delete(key);
    });
  }

  /** The room that this makes goes to what was refused. */
  remove(key: string): void {
    this.refused.delete(key);
    this.attempt((storage) => storage.removeItem(key));
    for (const [other, json] of [...this.refused]) this.put(other, json);
  }
}
