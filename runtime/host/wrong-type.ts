// The error for an embedder who passes a value of the wrong type.

/** "a string", "an Array", "null". */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind: string = (typeof value === "object" && value.constructor?.name) || typeof value;
  return `${/^[aeio]/i.test(kind) ? "an" : "a"} ${kind}`;
}

export function wrongType(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${wanted}, but is ${describe(value)}`);
}
