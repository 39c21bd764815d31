// The arguments of a request. They come from another program, so each is checked as it is taken.

/** Why a request is refused. The message is for the user. */
export class Refusal extends Error {}

export class Arguments {
  private readonly fields: Readonly<Record<string, unknown>>;

  constructor(given: unknown) {
    this.fields = { ...Object(given) };
  }

  /** Some editors send null for what is not given. */
  raw(name: string): unknown {
    return this.fields[name] ?? undefined;
  }

  private checked(name: string, wanted: string, fits: (value: unknown) => boolean): unknown {
    const value = this.raw(name);
    if (value !== undefined && !fits(value)) throw new Refusal(`'${name}' must be ${wanted}`);
    return value;
  }

  text(name: string): string | undefined {
    return this.checked(name, "a string", (value) => typeof value === "string") as string | undefined;
  }

  flag(name: string): boolean {
    return this.checked(name, "true or false", (value) => typeof value === "boolean") === true;
  }

  count(name: string): number | undefined {
    const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
    return this.checked(name, "a whole number", isCount) as number | undefined;
  }

  list(name: string): readonly unknown[] | undefined {
    return this.checked(name, "a list", Array.isArray) as unknown[] | undefined;
  }

  missing(name: string): never {
    throw new Refusal(`'${name}' is missing`);
  }
}
