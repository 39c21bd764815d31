// The browser's storage, which may be full or turned off. What it refuses is kept in memory while the page is open.

export class Store {
  private readonly refused = new Map<string, string>();

  /** `storage` is a function because merely naming `localStorage` throws where it is turned off. */
  constructor(private readonly storage: () => Storage) {}

  /** Whether closing the page would lose something. */
  get hasUnsaved(): boolean {
    return this.refused.size > 0;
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
    const json = JSON.stringify(value);
    this.refused.set(key, json);
    this.attempt((storage) => {
      storage.setItem(key, json);
      this.refused.delete(key);
    });
    return !this.refused.has(key);
  }

  remove(key: string): void {
    this.refused.delete(key);
    this.attempt((storage) => storage.removeItem(key));
  }
}
