// How soon the stepper answers, a million steps into a run. Each time is a move and the snapshot that a page would draw.

import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { startStepping } from "../../src/driver/step.js";
import type { LanguageName } from "../../src/languages/index.js";
import type { Motion } from "../../src/stepper/stepper.js";
import { APPLICATIONS, median, stemsIn, table } from "./tools.js";

const STEPS = 1_000_000;
const MOVES = 8;

/** These never end, and each has what makes going back costly: data that keeps growing, or steps that do much. */
const HARD_CASES: readonly (readonly [row: string, language: LanguageName, source: string])[] = [
  ["A list of tuples that grows at every turn", "d", "var l, n := 0 loop l := {next := l, n := n}; n := n + 1 end"],
  ["A dictionary that does", "d", 'var d := dictionary(), n := 0 loop d.put("k" + str(n), [n]); n := n + 1 end'],
  ["An array with scattered keys that does", "d", "var a := [] loop a[random(1000000000)] := 0.5 end"],
  ["A recursion 400,000 calls deep", "d", "var f := func(n) is if n > 0 => f(n - 1) end loop f(400000) end"],
  ["Luna: printing", "luna", "main() int n = 0 while (1) do n++ print(n, n / 3) end end"],
  ["L4850: a list that grows", "l4850", "defunc f(n, xs) { f->(n + 1, insert->(n, xs)) } f->(0, [])"],
  [
    "JPP: arguments passed by name",
    "jpp",
    "auto f = func(int n) -> int { return n + n; }; int t = 0; while true { t = f(f(t % 7)); }",
  ],
  ["DINO: actions", "dino", "create dinosaur named rex\nwhile (1) rex run"],
];

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

/** The slowest answers, in milliseconds. Undefined if the program ends too soon. */
function measure(source: string, language: LanguageName): number[] | undefined {
  // Otherwise collecting what the last program left would be charged to one of this one's moves.
  collectGarbage();
  const stepper = startStepping(source, { language, seed: 1 });
  const timeOf = (motion: Motion): number => {
    const start = performance.now();
    stepper.move(motion);
    stepper.snapshot();
    return performance.now() - start;
  };
  const slowest = (motionAt: (index: number) => Motion): number =>
    Math.max(...Array.from({ length: MOVES }, (_, index) => timeOf(motionAt(index))));
  const arrival = timeOf(STEPS);
  if (stepper.step < STEPS) return undefined;
  // Multiples of 3 eighths, modulo 1, visit every eighth of the run in a scattered order.
  const scattered = (index: number): number => Math.floor(((((index * 3) % MOVES) + 0.9) / MOVES) * STEPS);
  return [arrival, slowest(() => "into"), slowest(() => "back"), slowest(scattered)];
}

export function steppingTable(): string {
  const applications = stemsIn(APPLICATIONS).flatMap((stem) => {
    const times = measure(readFileSync(`${stem}.d`, "utf8"), "d");
    return times ? [times] : [];
  });
  const across = (summary: (times: number[]) => number): number[] =>
    [0, 1, 2, 3].map((column) => summary(applications.map((times) => times[column] ?? 0)));
  const rows: [string, number[] | undefined][] = [
    [`${applications.length} applications: the median`, across(median)],
    ["The slowest of them", across((times) => Math.max(...times))],
    ...HARD_CASES.map(([row, language, source]): [string, number[] | undefined] => [row, measure(source, language)]),
  ];
  return table(
    ["Milliseconds", "The first million steps", "Then a step forwards", "A step back", "A jump to any step"],
    rows.map(([row, times = []]) => [row, ...times.map((ms) => ms.toFixed(0))]),
  );
}
