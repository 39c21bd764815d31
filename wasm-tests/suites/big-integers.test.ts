// The runtime's arithmetic on big integers, against JavaScript's, with a JavaScript host and under WASI.
// Under --gc-stress the thresholds are shrunk, so that short numbers reach Karatsuba's method and the host too.

import { describe, expect, test } from "vitest";
import { runUnderWasi } from "../../scripts/wasi.js";
import { instantiate } from "../../src/index.js";
import { Choices } from "../../src/support/choices.js";
import { getOrAdd } from "../../src/support/maps.js";
import { outcomeOfModule, textFormatOf, wasmOf } from "../support/engines.js";

/** Random limbs hardly ever carry far, or make long division guess wrong. These do. */
const HALVES = [0n, 0n, 1n, 0x7fffffffn, 0x80000000n, 0xfffffffen, 0xffffffffn, 0xffffffffn];

function integerOf(choices, mostLimbs) {
  const isPatterned = !choices.oneIn(3);
  const halves = choices.several(0, 2 * mostLimbs, () =>
    isPatterned && !choices.oneIn(8) ? choices.pick(HALVES) : BigInt(choices.below(2 ** 32)),
  );
  const magnitude = halves.reduce((sum, half) => (sum << 32n) | half, 0n) >> BigInt(choices.pick([0, 0, 1, 13, 31]));
  return choices.oneIn(2) ? -magnitude : magnitude;
}

const EDGES = [0n, 1n, 2n ** 32n, 2n ** 49n, 2n ** 63n, 2n ** 64n, 2n ** 128n, 10n ** 36n].flatMap((edge) => [
  edge - 1n,
  edge,
  -edge,
  -edge - 1n,
]);

function pairsOf(seed, counts) {
  const choices = new Choices(seed);
  const pairs = counts.flatMap(([count, limbs]) =>
    Array.from({ length: count }, () => {
      const [a, b] = [integerOf(choices, limbs), integerOf(choices, limbs)];
      const near = choices.pick([0n, 1n, -1n, b - 1n]);
      return choices.pick([
        [a, b],
        [a, integerOf(choices, 1)],
        [a, a + near],
        [a * b + near, b],
      ]);
    }),
  );
  return [...EDGES.flatMap((a) => EDGES.map((b) => [a, b])), ...pairs];
}

const floorDivide = (a, b) => (a - (((a % b) + b) % b)) / b;

/** Each is D, with what it should give. */
const OPERATIONS = [
  ["a + b", (a, b) => a + b],
  ["a - b", (a, b) => a - b],
  ["a * b", (a, b) => a * b],
  ["a * a", (a) => a * a],
  ["-a", (a) => -a],
  ["abs(a)", (a) => (a < 0n ? -a : a)],
  ["a / divisor", (a, b) => floorDivide(a, b || 7n)],
  ["mod(a, divisor)", (a, b) => a - floorDivide(a, b || 7n) * (b || 7n)],
  ["[a < b, a <= b, a = b, a > b]", (a, b) => `[${[a < b, a <= b, a === b, a > b].join(", ")}]`],
  ["[a < b * 1.0, a = b * 1.0]", (a, b) => `[${Number(a) < Number(b)}, ${Number(a) === Number(b)}]`],
  ['number(" " + str(a) + " ")', (a) => a],
  ["viaReal(a)", (a) => (Number.isFinite(Number(a)) ? BigInt(Number(a)) : "none")],
  // A result that had a second form would miss its key.
  ["isKey(a, a + b - b) and isKey(a, a * divisor / divisor)", () => true],
];

const CALCULATOR = `
var viaReal := func(n) is
    var x := n * 1.0
    if x - x = 0 => return floor(x)
end
var isKey := func(key, other) is
    var table := dictionary()
    table.put(key, 1)
    return table.has(other)
end
loop
    var a := readInt, b := readInt
    if a is none => exit
    var divisor := b
    if b = 0 => divisor := 7
    ${OPERATIONS.map(([code]) => `print ${code}`).join("\n")}
end`;

describe.each([
  ["js", async (wasm, input) => (await outcomeOfModule(wasm, { input })).output],
  ["wasi", (wasm, input) => runUnderWasi(wasm, input).stdout],
])("for the target %s", (target, outputOf) => {
  const calculators = new Map();

  async function expectAgreement(pairs, gcStress = false) {
    const wasm = await getOrAdd(calculators, gcStress, () => wasmOf(CALCULATOR, { gcStress, bigint: true, target }));
    const lines = (await outputOf(wasm, pairs.map((pair) => pair.join(" ")).join("\n"))).split("\n");
    const wrong = pairs.flatMap(([a, b], pair) =>
      OPERATIONS.flatMap(([code, expected], index) =>
        lines[pair * OPERATIONS.length + index] === String(expected(a, b)) ? [] : [`${code} for ${a} and ${b}`],
      ),
    );
    expect(wrong.slice(0, 3)).toEqual([]);
  }

  test("every operation agrees with JavaScript's", () =>
    expectAgreement(
      pairsOf(1, [
        [1500, 4],
        [300, 18],
        [150, 70],
        [16, 700],
      ]),
    ));

  test("and does while every allocation collects", () => expectAgreement(pairsOf(2, [[200, 30]]).slice(-300), true));

  test("a real is rounded to the nearest, and a tie to the even one", async () => {
    // Ties, and their neighbours: with the bit that breaks the tie in each lower limb, and at the greatest real.
    const ties = [11n, 12n, 75n, 140n, 970n].flatMap((shift) =>
      [2n ** 53n + 1n, 2n ** 53n + 3n, 2n ** 54n - 1n].map((odd) => odd << shift),
    );
    const nudges = [0n, 1n, -1n, 2n ** 10n, 2n ** 64n];
    await expectAgreement(ties.flatMap((tie) => nudges.map((nudge) => [tie + nudge, -tie])));
  });

  test("literals and numerals have the form of calculated integers", async () => {
    const source = `print -18446744073709551616 = -4294967296 * 4294967296, [${2n ** 200n - 1n}], 9223372036854775808 - 1
      print readInt, readInt, readReal, number("-000${10n ** 19n}"), number("${10n ** 20n}x")`;
    const wasm = await wasmOf(source, { bigint: true, target });
    expect(await outputOf(wasm, `+${10n ** 38n} ${"0".repeat(50)}7 ${10n ** 22n}`)).toBe(
      `true [${2n ** 200n - 1n}] ${2n ** 63n - 1n}\n${10n ** 38n} 7 1e+22 -${10n ** 19n} none\n`,
    );
  });

  test("a program without --bigint carries none of this", async () => {
    const source = "print [readInt, number(readString)]";
    expect(await textFormatOf(source, { target })).not.toMatch(/Limb/);
    expect(await textFormatOf(source, { target, bigint: true })).toMatch(/Limb/);
  });
});

test.each([false, true])("integers cross to JavaScript and back, with gcStress %s", async (gcStress) => {
  const source = "//dwasm:export\nvar f := func(a, b) => [a, {sum := a + b}, str(b)]";
  const { f } = await instantiate(await wasmOf(source, { bigint: true, gcStress }));
  const asGiven = (integer) => (Number.isSafeInteger(Number(integer)) ? Number(integer) : integer);
  for (const [a, b] of pairsOf(3, [[200, 20]]).slice(-500))
    expect(f(a, b)).toEqual([asGiven(a), { sum: asGiven(a + b) }, String(b)]);
});
