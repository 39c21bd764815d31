// Programs with --bigint, against the same algorithms on JavaScript's BigInt. All run in this process, in turns.

import { executeBuilt } from "../../runtime/host/wasi.js";
import { compile } from "../../src/index.js";
import { fastest, table } from "./tools.js";

interface Task {
  readonly title: string;
  readonly source: string;
  /** Gives what the program prints. */
  twin(): bigint | number;
}

function arctangent(x: bigint, unit: bigint): bigint {
  let [power, sum] = [unit / x, 0n];
  for (let k = 1n; power > 0n; k += 4n) {
    sum += power / k;
    power /= x * x;
    sum -= power / (k + 2n);
    power /= x * x;
  }
  return sum;
}

function product(low: number, high: number): bigint {
  const middle = (low + high) >> 1;
  return low === high ? BigInt(low) : product(low, middle) * product(middle + 1, high);
}

function fibonacciPair(n: number): readonly [bigint, bigint] {
  if (n === 0) return [0n, 1n];
  const [a, b] = fibonacciPair(n >> 1);
  const [even, odd] = [a * (2n * b - a), a * a + b * b];
  return n % 2 === 0 ? [even, odd] : [odd, even + odd];
}

const TASKS: readonly Task[] = [
  {
    title: "2,000 digits of pi, by a spigot",
    source: `var q := 1, r := 0, t := 1, k := 1, n := 3, count := 0, sum := 0
      while count < 2000 loop
          if 4 * q + r - t < n * t then
              sum := sum + n; count := count + 1
              var next := 10 * (r - n * t)
              n := 10 * (3 * q + r) / t - 10 * n; q := q * 10; r := next
          else
              var odd := 2 * k + 1
              t := t * odd; n := (q * (7 * k + 2) + r * odd) / t
              r := (2 * q + r) * odd; q := q * k; k := k + 1
          end
      end
      print sum`,
    twin() {
      let [q, r, t, k, n, sum] = [1n, 0n, 1n, 1n, 3n, 0n];
      for (let count = 0; count < 2000; ) {
        if (4n * q + r - t < n * t) {
          [sum, count] = [sum + n, count + 1];
          [n, q, r] = [(10n * (3n * q + r)) / t - 10n * n, q * 10n, 10n * (r - n * t)];
        } else {
          const odd = 2n * k + 1n;
          t *= odd;
          [n, r, q, k] = [(q * (7n * k + 2n) + r * odd) / t, (2n * q + r) * odd, q * k, k + 1n];
        }
      }
      return sum;
    },
  },
  {
    title: "20,000 digits of pi, by Machin's formula",
    source: `var arctangent := func(x, unit) is
          var power := unit / x, sum := 0, k := 1
          while power > 0 loop
              sum := sum + power / k; power := power / (x * x)
              sum := sum - power / (k + 2); power := power / (x * x)
              k := k + 4
          end
          return sum
      end
      var unit := pow(10, 20000)
      print 16 * arctangent(5, unit) - 4 * arctangent(239, unit)`,
    twin: () => 16n * arctangent(5n, 10n ** 20000n) - 4n * arctangent(239n, 10n ** 20000n),
  },
  {
    title: "13,000!, factor by factor",
    source: "var f := 1 for i in 1..13000 loop f := f * i end print f",
    twin() {
      let factorial = 1n;
      for (let factor = 1n; factor <= 13000n; factor++) factorial *= factor;
      return factorial;
    },
  },
  {
    title: "Every 100th factorial to 13,000!, by halves",
    source: `var product := func(low, high) is
          if low = high => return low
          var middle := (low + high) / 2
          return product(low, middle) * product(middle + 1, high)
      end
      var sum := 0
      for i in 1..130 loop sum := sum + product(1, 100 * i) end
      print sum`,
    twin: () => Array.from({ length: 130 }, (_, index) => product(1, 100 * (index + 1))).reduce((a, b) => a + b),
  },
  {
    title: "Fibonacci number 200,000, by adding",
    source: "var a := 0, b := 1 for 1..200000 loop var c := a + b; a := b; b := c end print a",
    twin() {
      let [a, b] = [0n, 1n];
      for (let step = 0; step < 200000; step++) [a, b] = [b, a + b];
      return a;
    },
  },
  {
    title: "Every 1,000th Fibonacci number to 200,000, by doubling",
    source: `var pair := func(n) is
          if n = 0 => return {a := 0, b := 1}
          var half := pair(n / 2), a := half.a, b := half.b
          var even := a * (2 * b - a), odd := a * a + b * b
          if mod(n, 2) = 0 => return {a := even, b := odd}
          return {a := odd, b := even + odd}
      end
      var sum := 0
      for i in 1..200 loop sum := sum + pair(1000 * i).a end
      print sum`,
    twin: () => Array.from({ length: 200 }, (_, index) => fibonacciPair(1000 * (index + 1))[0]).reduce((a, b) => a + b),
  },
  {
    title: "The text of each factorial to 2,000!",
    source: "var f := 1, digits := 0 for i in 1..2000 loop f := f * i; digits := digits + len(str(f)) end print digits",
    twin() {
      let [factorial, digits] = [1n, 0];
      for (let factor = 1n; factor <= 2000n; factor++) {
        factorial *= factor;
        digits += String(factorial).length;
      }
      return digits;
    },
  },
];

async function outputOf(wasm: Uint8Array): Promise<string> {
  const pieces: string[] = [];
  await executeBuilt(wasm, { write: (text) => void pieces.push(text) });
  return pieces.join("");
}

async function rowOf({ title, source, twin }: Task, runs: number): Promise<string[]> {
  const modules = [await compile(source, { bigint: true }), await compile(source, { bigint: true, target: "wasi" })];
  const contestants = [
    () => `${twin()}\n`,
    ...modules.map(
      ({ wasm }) =>
        () =>
          outputOf(wasm),
    ),
  ];
  const times = contestants.map((): number[] => []);
  const outputs = new Set<string>();
  for (let round = 0; round < runs; round++) {
    for (const [index, contestant] of contestants.entries()) {
      const start = performance.now();
      outputs.add(await contestant());
      times[index]?.push(performance.now() - start);
    }
  }
  if (outputs.size > 1) throw new Error(`the outputs differ for: ${title}`);
  const [theirs = 0, ...ours] = times.map(fastest);
  return [title, ...ours.map((ms) => (ms / theirs).toFixed(2)), theirs.toFixed(0)];
}

export async function bigIntegersTable(runs: number): Promise<string> {
  const rows: string[][] = [];
  for (const task of TASKS) rows.push(await rowOf(task, runs));
  return table(["Task", "D ÷ JavaScript", "D for WASI ÷ JavaScript", "JavaScript, ms"], rows);
}
