// An integer is a number while it is exact as one, and a bigint beyond that, so each integer has one form.

export type Integer = number | bigint;

export function integer(value: bigint): Integer {
  return value >= -Number.MAX_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function successor(value: Integer): Integer {
  return typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integer(BigInt(value) + 1n);
}
