// The values and operators of the student's interpreter. An integer is a bigint, a real a number, and none is null.

import { ProgramError } from "./lexer.js";

export function fail(message) {
  throw new ProgramError(message);
}

export function typeOf(value) {
  if (value === null) return "none";
  if (value instanceof Map) return "array";
  if (Array.isArray(value)) return "tuple";
  return { bigint: "int", number: "real", boolean: "bool", string: "string", function: "func" }[typeof value];
}

export function arrayOf(values, firstKey = 1n) {
  return new Map(values.map((value, index) => [firstKey + BigInt(index), value]));
}

export function elementsOf(array) {
  return [...array].sort(([a], [b]) => Number(a - b)).map(([, value]) => value);
}

const isNumber = (value) => typeof value === "bigint" || typeof value === "number";

function asNumber(value, has) {
  if (typeof value === "boolean" && has("booleans are integers")) return BigInt(value);
  if (value === null && has("none is zero")) return 0n;
  return isNumber(value) ? value : fail(`${typeOf(value)} is not a number`);
}

function asBoolean(value, has) {
  return typeof value === "boolean" || has("logic takes any value") ? Boolean(value) : fail("not a boolean");
}

function divide(a, b, has) {
  if (Number(b) === 0) fail("division by zero");
  if (typeof a === "number") return has("real division rounds down") ? Math.floor(a / b) : a / b;
  if (has("integer division gives a real")) return a % b === 0n ? a / b : Number(a) / Number(b);
  return has("integer division truncates") ? a / b : BigInt(Math.floor(Number(a) / Number(b)));
}

function join(a, b, has) {
  const type = typeOf(a);
  if (has("adding to a string converts") && [a, b].some((value) => typeof value === "string")) return `${a}${b}`;
  if (type !== typeOf(b)) return undefined;
  if (type === "string" && !has("no string concatenation")) return a + b;
  if (type === "tuple")
    return has("tuple concatenation drops names")
      ? [...a, ...b.map(({ value }) => ({ value }))]
      : [...a, ...b].map((item) => ({ ...item }));
  if (type !== "array") return undefined;
  if (has("array concatenation merges keys")) return new Map([...a, ...b]);
  const joined = has("array concatenation changes its left operand") ? a : new Map();
  for (const [key, value] of arrayOf([...elementsOf(a), ...elementsOf(b)], has("arrays count from zero") ? 0n : 1n))
    joined.set(key, value);
  return joined;
}

function compare(operator, a, b, has) {
  const isEquality = operator === "=" || operator === "/=";
  if (
    isEquality &&
    ((has("equality takes any values") && !(isNumber(a) && isNumber(b))) ||
      (has("an integer never equals a real") && isNumber(a) && isNumber(b)))
  )
    return (a === b) === (operator === "=");
  const areStrings = typeof a === "string" && typeof b === "string" && has("strings can be ordered");
  const [x, y] = areStrings ? [a, b] : [a, b].map((value) => Number(asNumber(value, has)));
  if (typeOf(a) !== typeOf(b) && has("comparisons need equal types")) fail("the types differ");
  if (operator === ">=" && has(">= is >")) return x > y;
  return { "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y, "=": x === y, "/=": x !== y }[operator];
}

export function binary(operator, left, right, has) {
  if (["and", "or", "xor"].includes(operator)) {
    const [a, b] = [asBoolean(left, has), asBoolean(right, has)];
    return operator === "and" ? a && b : operator === "or" || has("xor is or") ? a || b : a !== b;
  }
  if (!["+", "-", "*", "/"].includes(operator)) return compare(operator, left, right, has);
  const joined = operator === "+" ? join(left, right, has) : undefined;
  if (joined !== undefined) return joined;
  if (operator === "*" && typeof left === "string" && has("a string can be multiplied")) return left;
  let [a, b] = [asNumber(left, has), asNumber(right, has)];
  if (typeof a === "bigint" && has("the left operand decides the type")) b = BigInt(Math.trunc(Number(b)));
  if (typeof a !== typeof b)
    [a, b] = has("arithmetic needs equal types") ? fail("the types differ") : [Number(a), Number(b)];
  const result = operator === "/" ? divide(a, b, has) : { "+": a + b, "-": a - b, "*": a * b }[operator];
  if (typeof result === "bigint") return has("integers have 32 bits") ? BigInt.asIntN(32, result) : result;
  if (Number.isInteger(result) && has("whole results become integers")) return BigInt(result);
  return has("reals have 32 bits") ? Math.fround(result) : result;
}

export function unary(operator, value, has) {
  if (operator === "not") return !asBoolean(value, has);
  if (operator === "+") return has("unary plus checks nothing") ? value : asNumber(value, has);
  return -asNumber(value, has);
}
