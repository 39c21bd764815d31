// What it costs to call D from JavaScript: a whole kernel, and one small call.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "../../src/index.js";
import { fastest, launch, progress, scratchFile, table, timesText } from "./tools.js";

const RUNS = 5;

/** Each defines `kernel`, a function of the size. */
const KERNELS: readonly (readonly [name: string, size: number, source: string])[] = [
  [
    "Fibonacci",
    37,
    `var kernel := func(n) is
       if n < 2 => return n
       return kernel(n - 1) + kernel(n - 2)
     end`,
  ],
  [
    "Sieve",
    10_000_000,
    `var kernel := func(limit) is
       var composite := [], primes := 0
       for i in 1..limit loop composite[i] := false end
       for i in 2..limit loop
         if not composite[i] then
           primes := primes + 1
           var multiple := i * i
           while multiple <= limit loop composite[multiple] := true; multiple := multiple + i end
         end
       end
       return primes
     end`,
  ],
  [
    "Mandelbrot",
    900,
    `var kernel := func(size) is
       var inside := 0
       for row in 1..size loop
         for column in 1..size loop
           var cx := 3.0 * column / size - 2, cy := 2.0 * row / size - 1, x := 0.0, y := 0.0, turns := 0
           while turns < 200 and x * x + y * y < 4 loop
             var next := x * x - y * y + cx
             y := 2 * x * y + cy
             x := next
             turns := turns + 1
           end
           if turns = 200 => inside := inside + 1
         end
       end
       return inside
     end`,
  ],
];

/** (func (export "add") (param f64 f64) (result f64) (f64.add (local.get 0) (local.get 1))) */
const BARE_ADD = "0061736d0100000001070160027c7c017c030201000707010361646400000a0901070020002001a00b";

let scripts = 0;

/** A command that loads the module as `wasm`, runs `setUp`, and prints the milliseconds that `work` takes and its value. */
async function timer(source: string, setUp: string, work: string): Promise<string[]> {
  const name = `boundary-${scripts++}`;
  const module = scratchFile(`${name}.wasm`, (await compile(source)).wasm);
  const script = `import { readFileSync } from "node:fs";
    import { instantiate, run } from ${JSON.stringify(pathToFileURL(resolve("dist/runtime.js")))};
    const wasm = readFileSync(${JSON.stringify(module)});
    ${setUp}
    const start = performance.now();
    const value = ${work};
    console.log(performance.now() - start, String(value).trim());`;
  return [process.execPath, scratchFile(`${name}.mjs`, script)];
}

/** The commands take turns, and must give one value. */
function fastestOf(commands: readonly string[][]): number[] {
  const rounds = Array.from({ length: RUNS }, () =>
    commands.map((command) => String(launch(command).output).split(" ")),
  );
  if (new Set(rounds.flat().map(([, value]) => value)).size > 1) throw new Error(`the results differ: ${rounds[0]}`);
  return commands.map((_, index) => fastest(rounds.map((round) => Number(round[index]?.[0]))));
}

async function kernelRow([name, size, source]: (typeof KERNELS)[number]): Promise<string[]> {
  const [program = 0, called = 0] = fastestOf([
    await timer(
      `${source}\nprint kernel(readInt)`,
      'let printed = "";',
      `(await run(wasm, { input: "${size}", write: (text) => { printed += text; } }), printed)`,
    ),
    await timer(`//dwasm:export\n${source}`, "const { kernel } = await instantiate(wasm);", `kernel(${size})`),
  ]);
  return [name, `${called.toFixed(0)} ms`, `${program.toFixed(0)} ms as a program`, timesText(called / program)];
}

async function callRows(): Promise<string[][]> {
  const source = "//dwasm:export\nvar add := func(a, b) => a + b";
  const fromD = "const { add } = await instantiate(wasm, { maxHeapMb: 2 });";
  const bare = `const { add } = (await WebAssembly.instantiate(Buffer.from("${BARE_ADD}", "hex"))).instance.exports;`;
  const loop = (load: string, calls: number, call: string): Promise<string[]> =>
    timer(
      source,
      `${load} const repeat = () => { let sum = 0; for (let i = 0; i < ${calls}; i++) sum += ${call}; return sum; };`,
      "repeat()",
    );
  const MANY = 20e6;
  const MILLION = 1e6;
  const [numbers = 0, plain = 0] = fastestOf([
    await loop(fromD, MANY, "add(i, 0.5)"),
    await loop(bare, MANY, "add(i, 0.5)"),
  ]);
  const [data = 0] = fastestOf([await loop(fromD, MILLION, 'add([i, "some text"], [2]).length')]);
  const each = (ms: number, calls: number): string => `${((ms * 1e6) / calls).toFixed(1)} ns`;
  return [
    ["A call with two numbers", each(numbers, MANY), `${each(plain, MANY)} for bare wasm`, timesText(numbers / plain)],
    ["A call with arrays and a string, a million times in a heap of 2 MB", each(data, MILLION), "", ""],
  ];
}

export async function boundaryTable(): Promise<string> {
  progress("calls from JavaScript");
  const rows: string[][] = [];
  for (const kernel of KERNELS) rows.push(await kernelRow(kernel));
  return table(["Called from JavaScript", "Time", "Compared with", "Ratio"], [...rows, ...(await callRows())]);
}
