// `dwasm dap`, `run --locals` and `repl FILE`. terminal.test.ts has Ctrl-C.

import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { readText } from "../../scripts/support/programs.js";
import { sandbox } from "../support/command.js";
import { connect } from "../support/debugger.js";

const ORDERS = `var cost := func(order) is
  var price := order.price
  return price * order.count
end

var orders := [{price := 2, count := readInt()}, {price := "é", count := 1}]
for order in orders loop
  print cost(order)
end`;

function started(files) {
  const box = sandbox(files);
  const child = box.start("dap");
  return { box, child, editor: connect(child) };
}

describe("the debug adapter", () => {
  test("stops, shows, steps both ways, and stays at an error", async () => {
    const { box, child, editor } = started({ "a.d": ORDERS });
    const { request, move, evaluate } = editor;
    const source = { path: box.path("a.d") };
    expect(await request("initialize", {})).toMatchObject({ supportsStepBack: true });
    const breakpoints = [{ line: 3, condition: "price is int" }, { line: 5 }, { line: 2, condition: "cots = 1" }];
    expect((await request("setBreakpoints", { source, breakpoints })).breakpoints).toMatchObject([
      { verified: true, line: 3 },
      { verified: true, line: 6 },
      { verified: false, message: "there is no variable 'cots' here" },
    ]);
    await request("configurationDone");
    await request("launch", { program: "a.d", input: "21\n", stopOnEntry: true });
    expect(await editor.stop()).toBe("entry top level:1");
    expect([await move("continue"), await move("continue")]).toEqual([
      "breakpoint top level:6",
      "breakpoint cost:3 top level:8",
    ]);

    const list = async ({ variablesReference }, page) =>
      (await request("variables", { variablesReference, ...page })).variables;
    const { scopes } = await request("scopes", { frameId: 1 });
    expect(scopes.map(({ name }) => name)).toEqual(["Locals", "Globals"]);
    expect(await list(scopes[0])).toMatchObject([
      { name: "order", value: "{price := 2, count := 21}", type: "tuple" },
      { name: "price", value: "2", variablesReference: 0 },
    ]);
    expect((await request("scopes", { frameId: 2 })).scopes).toHaveLength(1);
    const orders = (await list(scopes[1])).find(({ name }) => name === "orders");
    const [second] = await list(orders, { filter: "indexed", start: 1, count: 1 });
    expect((await list(second))[0]).toMatchObject({ name: "price", value: '"é"', evaluateName: "orders[2].price" });
    expect([await evaluate("orders[1].count + price"), await evaluate("price", 2)]).toEqual([
      "23",
      "there is no variable 'price' here",
    ]);

    expect([await move("stepOut"), await move("next"), await move("next"), await move("stepIn")]).toEqual([
      ...["step top level:8", "step top level:7", "step top level:8", "step cost:2 top level:8"],
    ]);
    expect(await request("variables", scopes[0])).toHaveProperty("refused");
    expect(await move("continue")).toBe("exception cost:3 top level:8");
    expect((await request("exceptionInfo")).description).toContain("string and int");
    expect([await move("stepBack"), await move("stepBack"), await move("reverseContinue")]).toEqual([
      ...["step cost:3 top level:8", "step cost:2 top level:8", "breakpoint cost:3 top level:8"],
    ]);
    expect(await move("continue")).toBe("exception cost:3 top level:8");
    await request("continue");
    expect(await editor.event("exited")).toEqual({ exitCode: 1 });
    await editor.event("terminated");
    expect(editor.output("stdout")).toBe("42\n");
    expect(editor.output("stderr").match(/a\.d:3:16: runtime error/g)).toHaveLength(1);
    await request("disconnect");
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("outlives bad requests, pauses an endless loop, and ends with its editor", async () => {
    const { child, editor } = started({ "bad.d": "print {1 +", "a.txt": "int n = 0\nwhile (1)\n  n = n + 1" });
    const { request } = editor;
    for (const body of ["{", "null", "[]", '{"type":"request"}']) editor.sendText(body);
    child.stdin.write("Content-Length: many\r\n\r\n{}");
    const refusals = [
      ["next", {}, "no program has been launched"],
      ["fly", {}, "the request 'fly' is not supported"],
      ["launch", undefined, "'program' is missing"],
      ["launch", { program: 7 }, "'program' must be a string"],
      ["launch", { program: "none.d" }, "no such file"],
      ["launch", { program: "a.txt", language: "cobol" }, "'language' must be one of"],
      ["launch", { program: "a.txt", seed: 0.5 }, "'seed' must be a whole number"],
      ["launch", { program: "bad.d" }, "bad.d:1:"],
      ["setBreakpoints", { source: { path: "a.txt" }, breakpoints: [null] }, "'line' is missing"],
    ];
    for (const [command, args, message] of refusals) expect((await request(command, args)).refused).toContain(message);

    await editor.launch({ program: "a.txt", language: "dino" });
    expect(await request("stackTrace")).toEqual({ refused: "the program is running; pause it first" });
    expect(await editor.move("pause")).toMatch(/^pause top level:[123]$/);
    expect(await request("scopes", { frameId: 9 })).toEqual({ refused: "there is no call 9" });
    expect(await editor.evaluate("n +")).toContain("expected a name or a value");
    await request("continue");
    const breakpoints = [{ line: 3, condition: "N > 5" }];
    await request("setBreakpoints", { source: { path: "a.txt" }, breakpoints });
    expect([await editor.stop(), await editor.evaluate("n > 5")]).toEqual(["breakpoint top level:3", "true"]);
    child.stdin.end();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("stops in a file that is loaded", async () => {
    const { box, editor } = started({
      "a.l4": "load 'lib/b.l4'\nf->([1, 2])",
      "lib/b.l4": "defunc f(xs) {\nrest->(xs) }",
    });
    await editor.request("setBreakpoints", { source: { path: box.path("lib/b.l4") }, lines: [2] });
    await editor.launch({ program: box.path("a.l4") });
    expect([await editor.stop(), await editor.evaluate("xs")]).toEqual(["breakpoint f:2 top level:2", "[1, 2]"]);
    expect((await editor.request("stackTrace")).stackFrames[0].source.path).toBe(box.path("lib/b.l4"));
  });

  test("asks for input if the editor can give it", async () => {
    const { editor } = started({ "a.d": "print readInt, readInt, readInt" });
    await editor.launch({ program: "a.d", askForInput: true });
    const answers = [
      ["dwasm.input", { text: "1\n" }],
      ["evaluate", { expression: "2", context: "repl" }],
      ["dwasm.input", {}],
    ];
    for (const [command, args] of answers) {
      await editor.event("dwasm.input");
      await editor.request(command, args);
    }
    expect([await editor.event("exited"), editor.output("stdout")]).toEqual([{ exitCode: 0 }, "1 2 none\n"]);
  });
});

test("run --locals adds the variables to the report of a failure", async () => {
  const { dwasm } = sandbox({ "a.d": ORDERS });
  const plain = await dwasm("run --interpret a.d", "21");
  const locals = `
cost, at a.d:3:16
    order = {price := "é", count := 1}  (argument)
    price = "é"
top level, at a.d:8:13
    orders = [{price := 2, count := 21}, {price := "é", count := 1}]
    order = {price := "é", count := 1}
`;
  expect(await dwasm("run --locals a.d", "21")).toEqual({ stdout: "42\n", stderr: plain.stderr + locals, status: 1 });
});

test("the manual's report is the one that its program gives", async () => {
  const [, program, , report] = readText("docs/debugging.md").split("```\n");
  expect((await sandbox({ "vans.d": program }).dwasm("run vans.d --locals")).stderr).toBe(report);
});

test("repl FILE keeps the variables of a file that failed", async () => {
  const { dwasm } = sandbox({ "a.d": `${ORDERS}\nvar late := 1` });
  const { stdout, stderr, status } = await dwasm("repl a.d", "21\norders[2].price := 5\ncost(orders[2])\nprint late\n");
  expect([stdout, status]).toEqual(["42\n5\nnone\n", 0]);
  expect(stderr).toContain("a.d:3:16: runtime error");
});
