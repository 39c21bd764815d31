// D and JavaScript calling each other.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { loadModule } from "../../runtime/host/load.js";
import { start } from "../../runtime/host/session.js";
import { check, instantiate, interpret, RuntimeError, real, release, run } from "../../src/index.js";
import { outcomeOf, outcomeOfModule, wasmOf } from "../support/engines.js";

const exporting = (functions) =>
  Object.entries(functions)
    .map(([name, code]) => `//dwasm:export\nvar ${name} := ${code}`)
    .join("\n");

const PROGRAM = `var kept, count := 0\n${exporting({
  same: "func(x) => x",
  text: "func(x) => str(x)",
  add: "func(a, b) => a + b",
  sum6: "func(a, b, c, d, e, f) => a + b + c + d + e + f",
  apply: "func(f, x) => f(x)",
  applyTo3: "func(f) => f([1], {a := 2}, 3.5)",
  alias: "func(a, b) is a[1] := 0 return b end",
  nameOf: "func(t) => t.name",
  rename: "func(t) is t.name := t.2 return t + {added := true} end",
  adder: "func(n) => func(x) => x + n",
  keep: "func(x) is kept := x end",
  fetch: "func => kept",
  tick: "func(divisor) is count := count + 1 print count return count / divisor end",
  fill: "func(n) is var a := [] for i in 1..n loop a[i] := {i} end return len(a) end",
  dive: "func(f, n) => 1 + dive(f, f(n))",
  printer: "func(x) => func is print 1 return [x] end",
  caller: "func(x) => func(f) => [[f()], x]",
  counter: "func is var step := 1 return func(x) => x + step end",
})}`;

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** Each is a value, D's text for it, and what comes back if that is different. */
const VALUES = [
  [0, "0"],
  [-0, "-0.0"],
  [2 ** 53 - 1, "9007199254740991"],
  [-(2 ** 53), "-9007199254740992.0"],
  [1.5, "1.5"],
  [real(2), "2.0", 2],
  [-Infinity, "-inf"],
  [new Float64Array(BigUint64Array.of(0xfffbfffc00000010n).buffer)[0], "nan"],
  [7n, "7", 7],
  [-(2n ** 63n), "-9223372036854775808"],
  [true, "true"],
  [false, "false"],
  ["", ""],
  ["\ufeffдом😀".repeat(30), "\ufeffдом😀".repeat(30)],
  ["a\ud800", "a\ufffd", "a\ufffd"],
  [null, "none"],
  [undefined, "none", null],
  [[1, ["a", []], Number.NaN], "[1, [a, []], nan]"],
  [Uint8Array.of(1, 2), "[1, 2]", [1, 2]],
  [Float32Array.of(1, 0.5), "[1.0, 0.5]", [1, 0.5]],
  [new Float64Array(BigUint64Array.of(0xfffbfffc00000010n).buffer), "[nan]", [Number.NaN]],
  [BigInt64Array.of(2n ** 60n), "[1152921504606846976]", [2n ** 60n]],
  [new Map().set(2n ** 62n, "far").set(3, null), "[3: none, 4611686018427387904: far]"],
  [new Map().set(2, "b").set(1, "a"), "[a, b]", ["a", "b"]],
  [
    new Map()
      .set(1, [["a"], "b".repeat(99), [[]]])
      .set(1n, 0)
      .set(2, ["c"]),
    "[0, [c]]",
    [0, ["c"]],
  ],
  [{}, "{}"],
  [{ b: 1, 2: "x", a: [2] }, "{b := 1, x, a := [2]}"],
  [JSON.parse('{"__proto__": {"toString": 1}}'), "{__proto__ := {toString := 1}}"],
  [Object.assign(Object.create(null), { x: 1 }), "{x := 1}", { x: 1 }],
  [runInNewContext("({ a: [new Map([[2, 1]])] })"), "{a := [[2: 1]]}", { a: [new Map([[2, 1]])] }],
];

describe.each([
  ["optimised", {}],
  ["gc-stress", { gcStress: true }],
])("%s", (_, options) => {
  let wasm: Uint8Array;
  const fresh = (more = {}) => instantiate(wasm, { write() {}, ...more });
  beforeAll(async () => {
    wasm = await wasmOf(PROGRAM, options);
  });

  test("every kind of value crosses, as an argument and as a result, in both directions", async () => {
    const d = await fresh();
    for (const [value, text, ...back] of VALUES) {
      const [expected] = [...back, value];
      expect(d.text(value)).toBe(text);
      expect(d.same(value)).toEqual(expected);
      expect(d.same([value])).toEqual([expected]);
      expect(d.apply((given) => [given, value], value)).toEqual([expected, expected]);
    }
    expect(d.applyTo3((...all) => all)).toEqual([[1], { a: 2 }, 3.5]);
    expect(Object.keys(d.same(JSON.parse('{"__proto__": 1}')))).toEqual(["__proto__"]);
  });

  test("random data comes back as it went", async () => {
    const d = await fresh();
    const key = fc.stringMatching(/^[a-dя]{1,3}$/);
    const values = [fc.double(), fc.maxSafeInteger(), fc.boolean(), fc.string({ unit: "grapheme" }), fc.constant(null)];
    const roundTrip = fc.property(fc.anything({ key, values }), (value) => void expect(d.same(value)).toEqual(value));
    fc.assert(roundTrip, { seed: 1, numRuns: 60 });
  });

  test("an export takes any kinds, and finds elements by name", async () => {
    const d = await fresh();
    expect([d.add(1, 2), d.add(0.5, 2), d.add("a", "b"), d.add([1], [2]), d.add(2 ** 52, 2 ** 52)]).toEqual([
      3,
      2.5,
      "ab",
      [1, 2],
      2n ** 53n,
    ]);
    expect(d.sum6(1, 2, 3, 4, 5, 6)).toBe(21);
    expect(d.nameOf({ other: 1, name: "n" })).toBe("n");
    expect(d.rename({ name: 1, second: 2 })).toEqual({ name: 2, second: 2, added: true });
    expect(thrownBy(() => d.add({ unheard: 1 }, { unheard: 2 })).reason).toContain("'unheard'");
  });

  test("sharing and cycles are kept within a call", async () => {
    const d = await fresh();
    const shared = [1];
    expect(d.alias(shared, shared)).toEqual([0]);
    expect(shared).toEqual([1]);
    const cycle = { items: [shared, shared] };
    cycle.self = cycle;
    const copy = d.same(cycle);
    expect(copy).not.toBe(cycle);
    expect(copy.self).toBe(copy);
    expect(copy.items[0]).toBe(copy.items[1]);
  });

  test("functions keep their identity and their life", async () => {
    const d = await fresh();
    const double = (x) => x * 2;
    const add5 = d.adder(5);
    d.keep([double, add5]);
    d.fill(300);
    expect(d.fetch()[0]).toBe(double);
    expect(d.fetch()[1]).toBe(add5);
    expect(d.apply((x) => d.apply(add5, d.apply(double, x)), 4)).toBe(13);
  });

  test("a released function refuses calls, and comes again as a new one", async () => {
    const d = await fresh();
    const add5 = d.adder(5);
    d.keep(add5);
    release(add5);
    expect(() => add5(1)).toThrow(TypeError);
    expect(() => d.apply(add5, 1)).toThrow("called after its release");
    const again = d.fetch();
    release(add5);
    expect(again).not.toBe(add5);
    expect([again(1), d.fetch()]).toEqual([6, again]);
    again[Symbol.dispose]();
    expect(() => again(1)).toThrow(TypeError);

    for (const lasting of [d.add, d.same(d.add), d.same(Math.max)]) {
      release(lasting);
      expect(lasting(0, 2)).toBe(2);
    }
    expect(() => release(null)).toThrow("release's argument must be a function");
  });

  test("two closures that hold nothing are still released apart", async () => {
    const d = await fresh();
    const [first, second] = [d.counter(), d.counter()];
    release(first);
    expect(second(1)).toBe(2);
  });

  test("a function may be released in the middle of its own call, or of a write", async () => {
    const d = await fresh({ write: () => release(printer) });
    const printer = d.printer(["captured"]);
    const caller = d.caller(["captured"]);
    expect(printer()).toEqual([["captured"]]);
    expect(caller(() => release(caller))).toEqual([[null], ["captured"]]);
    for (const gone of [printer, caller]) expect(gone).toThrow("called after its release");
  });

  test("memory may grow in the middle of a call", async () => {
    const d = await fresh();
    const large = "я".repeat(3_000_000);
    const growing = {
      before: "b",
      get during() {
        return d.same(large).length;
      },
    };
    expect(d.apply((x) => [x, growing, d.same(large + large).length], ["x"])).toEqual([
      ["x"],
      { before: "b", during: 3_000_000 },
      6_000_000,
    ]);
  });

  test("the instance lives on after errors of either side", async () => {
    let output = "";
    const d = await fresh({ write: (text) => (output += text) });
    expect(thrownBy(() => d.tick(0))).toMatchObject({ name: "RuntimeError", line: 27, reason: "division by zero" });
    for (const thrown of [
      new RangeError("Invalid array length"),
      new WebAssembly.RuntimeError("theirs"),
      "text",
      null,
    ]) {
      const throwing = () => {
        throw thrown;
      };
      expect(thrownBy(() => d.apply(throwing, 1))).toBe(thrown);
    }
    expect(d.apply((x) => [x, thrownBy(() => d.add(x, true)).name], [1])).toEqual([[1], "RuntimeError"]);
    expect(d.tick(1)).toBe(2);
    expect(output).toBe("1\n2\n");
  });
});

describe("one module", () => {
  let wasm: Uint8Array;
  beforeAll(async () => {
    wasm = await wasmOf(PROGRAM);
  });

  test.each([
    [Symbol("s"), "argument 2 of add is a symbol"],
    [[1, { when: new Date() }], "argument 2 of add, at [1].when, is a Date"],
    [new Map([[5, [2n ** 63n]]]), "argument 2 of add, at .get(5)[0], does not fit"],
    [new Map([[0, 1]]), "has the key 0"],
    [new Map([["a", 1]]), "has the key a"],
    [{ 3: "c", a: 1 }, "integer key that is not from 1 to 2"],
    [new (class Point {})(), "is a Point"],
    [new DataView(new ArrayBuffer(1)), "is a DataView"],
  ])("a value that D lacks is a TypeError with its path: %#", async (value, text) => {
    const d = await instantiate(wasm);
    const error = thrownBy(() => d.add(1, value));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(text);
    expect(d.add(1, 2)).toBe(3);
  });

  test("other misuse is named", async () => {
    const d = await instantiate(wasm, { write: () => d.fetch() });
    expect(() => d.add(1)).toThrow("add takes 2 arguments, not 1");
    expect(() => d.apply(async function load() {}, 1)).toThrow("the result of load is a Promise");
    expect(() => d.tick(1)).toThrow("fetch was called inside write or input");
    expect(() => real("2")).toThrow(TypeError);
  });

  test("data of any depth crosses", async () => {
    let chain = null;
    for (let link = 0; link < 50_000; link++) chain = { next: [chain] };
    let length = 0;
    for (let link = (await instantiate(wasm)).same(chain); link; link = link.next[0]) length++;
    expect(length).toBe(50_000);
  });

  test("running out of stack or memory is the program's error, and it lives on", async () => {
    const d = await instantiate(wasm, { maxHeapMb: 4 });
    const bounce = (x) => d.apply(bounce, x);
    expect(thrownBy(() => d.dive((n) => n, 0))).toMatchObject({ reason: "stack overflow in 'dive'", line: 31 });
    // Where the stack ends among the frames of the two sides must not matter.
    const below = (frames) => (frames > 0 ? [below(frames - 1)] : bounce(0));
    for (let frames = 0; frames < 8; frames++) expect(thrownBy(() => below(frames))).toBeInstanceOf(RuntimeError);
    expect(thrownBy(() => d.fill(1e7))).toMatchObject({ reason: "out of memory", line: 29 });
    const endless = () => 1 + endless();
    expect(thrownBy(() => d.apply(endless, 0))).toBeInstanceOf(RangeError);
    expect(d.fill(1000)).toBe(1000);
  });

  test("calls with arrays, strings and ever new names leave nothing behind", async () => {
    const d = await instantiate(wasm, { maxHeapMb: 0.25 });
    let total = 0;
    for (let call = 0; call < 50_000; call++) total += d.same(call % 2 ? [call] : "some text").length;
    for (let call = 0; call < 10_000; call++) d.keep({ [`a name that is long, and new: ${call}`]: 1 });
    expect(total).toBe(250_000);
  });

  test("functions that fill the heap are named in the error, and releasing them makes room", async () => {
    const d = await instantiate(wasm, { maxHeapMb: 2 });
    const large = "x".repeat(50_000);
    const held = [];
    const error = thrownBy(() => {
      for (;;) held.push(d.adder(large));
    });
    expect(error.reason).toBe("out of memory");
    expect(error.hint).toMatch(new RegExp(`JavaScript holds ${held.length} functions.*release`));
    held.forEach(release);
    for (let call = 0; call < 1000; call++) release(d.adder(large));
    expect(thrownBy(() => d.fill(1e7)).hint).not.toContain("release");
  });

  test("an embedder's format for stack traces costs no list of calls, and stays in place", async () => {
    const d = await instantiate(wasm, { write() {} });
    const original = Error.prepareStackTrace;
    const theirs = () => "their format";
    Error.prepareStackTrace = theirs;
    try {
      expect(thrownBy(() => d.apply(d.tick, 0)).calls).toMatchObject([{ within: "'apply'" }]);
      expect(thrownBy(() => d.dive((n) => n, 0)).reason).toBe("stack overflow in 'dive'");
      expect(Error.prepareStackTrace).toBe(theirs);
    } finally {
      Error.prepareStackTrace = original;
    }
  });

  test("each side lets go of the other's functions", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    let live = 0;
    const onHeap = (_, bytes) => {
      live = bytes ?? live;
    };
    const d = Object.fromEntries(await start(await loadModule(wasm), { onHeap }));
    const settle = async () => {
      for (let turn = 0; turn < 2; turn++) {
        d.fill(100_000);
        for (let call = 0; call < 8; call++) d.same("x".repeat(1_000_000));
        await new Promise((resolve) => setTimeout(resolve, 5));
        collect();
      }
    };
    const held = d.adder("kept");
    const passed = (() => {
      const callback = (x) => x;
      d.apply(callback, 1);
      return new WeakRef(callback);
    })();
    for (let call = 0; call < 200; call++) d.adder("y".repeat(100_000));
    await settle();
    await settle();
    for (let call = 0; call < 60; call++) d.same("x".repeat(1_000_000));
    expect(live).toBeLessThan(5_000_000);
    expect(passed.deref()).toBeUndefined();
    expect(held("is ")).toBe("is kept");
  });
});

test("optimised code keeps its state where a nested call, or a call after an error, can see it", async () => {
  const source = `//dwasm:import\nvar tell\nvar n := 0, t := {x := 0}\n${exporting({
    set: "func(v) is n := v t.x := v end",
    get: "func => [n, t.x]",
    count: "func(d) is for i in 1..1000000 loop n := n + 1 t.x := t.x + 1 var _q := 1 / (d - i) end end",
    watch: "func is n := 1 t.x := 1 tell(0) return [n, t.x] end",
  })}`;
  const d = await instantiate(await wasmOf(source), { imports: { tell: () => d.set("changed") } });
  expect(() => d.count(900_000)).toThrow("division by zero");
  expect(d.get()).toEqual([900_000, 900_000]);
  expect(d.watch()).toEqual(["changed", "changed"]);
});

describe("imports", () => {
  const source = `//dwasm:import
var tell
//dwasm:import
var toString := "plain"
print toString
if not tell is none => tell([1])
print "after"`;

  test("output is flushed before JavaScript is called", async () => {
    const events = [];
    const imports = { tell: (value) => void events.push(value), toString: { size: 2 } };
    expect(await instantiate(await wasmOf(source), { imports, write: (text) => events.push(text) })).toEqual({});
    expect(events).toEqual(["{size := 2}\n", [1], "after\n"]);
  });

  test("`run` and the interpreter leave out what is not given; `instantiate` does not", async () => {
    const wasm = await wasmOf(source);
    expect(await outcomeOfModule(wasm)).toEqual({ output: "plain\nafter\n" });
    expect(await outcomeOf(interpret, source)).toEqual({ output: "plain\nafter\n" });
    await expect(instantiate(wasm, { imports: { tell() {} } })).rejects.toThrow("imports.toString is missing");
    await expect(run(wasm, { imports: 5 })).rejects.toThrow("imports must be an object");
    await expect(run(wasm, { imports: { tell: Symbol() } })).rejects.toThrow("imports.tell is a symbol");
  });

  test("an export is what its variable holds at the end, which must be a function", async () => {
    const wasm = await wasmOf("//dwasm:export\nvar f\nif readInt = 1 => f := func(n) => n * n", { bigint: true });
    expect((await instantiate(wasm, { input: "1" })).f(10n ** 30n)).toBe(10n ** 60n);
    await expect(instantiate(wasm, { input: "0" })).rejects.toThrow("the export f is not a function");
    await run(wasm, { input: "0" });
  });
});

describe("directives", () => {
  const warningsOf = (source) => check(source).map(({ line, message }) => `${line}: ${message}`);

  test.each([
    "//dwasm:export\n\nvar f := 1 print f",
    "//dwasm:export\nprint 1",
    "//dwasm:export\nvar f := 1, g := 2 print f, g",
    "print 1 //dwasm:import\nvar f print f",
    "if true then //dwasm:export\nvar f := 1 print f end",
    "//dwasm:import\n//dwasm:export\nvar f",
    "//dwasm:export",
  ])("misplaced: %j", (source) => {
    expect(warningsOf(source)).toEqual([expect.stringMatching(/^1: this \/\/dwasm:\w+ is misplaced/)]);
  });

  test.each([
    "// dwasm:export",
    "//dwasm: import",
    "//dwasm:exprot",
    "//dwasm:export f",
    "//DWASM:EXPORT",
    "//dwsam:export",
    "//dwasm export",
    "/* dwasm:export */",
  ])("misspelt: %s", (comment) => {
    expect(warningsOf(`${comment}\nvar f := 1 print f`)).toEqual(["1: this is not a directive, only a comment"]);
  });

  test.each([
    "  //dwasm:export \r\nvar f := func => 1",
    "//dwasm:import\nvar draw\nprint draw(1) + 1",
    'print "\n//dwasm:export\n"',
    "/* an example:\n//dwasm:export\n*/",
    "// dwasm: a compiler\n// dwasm exports these\n// export",
  ])("no warning: %j", (source) => {
    expect(warningsOf(source)).toEqual([]);
  });
});
