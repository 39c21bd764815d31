// Files as people save them.

import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { decodeSource } from "../../src/source/decode.js";
import { MODES, outcomeOf } from "../support/engines.js";

const CLEAN = 'var имя := "два\nряда" // примечание\n  print имя, len(имя)\n  print 1 / 0\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const outcome = (bytes) => outcomeOf(MODES.interpreter, decodeSource(bytes));

test.each([
  ["UTF-8", Buffer.from(CLEAN)],
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16, low byte first", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16, high byte first", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["CRLF", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
  ["tabs", Buffer.from(CLEAN.replaceAll(" ", "\t"))],
  ["no-break spaces", Buffer.from(CLEAN.replaceAll(" ", "\u00a0"))],
  ["no final line break", Buffer.from(CLEAN.trimEnd())],
])("%s", async (_, bytes) => {
  expect(await outcome(bytes)).toEqual({
    output: "два\nряда 8\n",
    error: "<input>:4:11: runtime error: division by zero",
  });
});

test("an empty file is an empty program", async () => {
  expect(await outcome(new Uint8Array())).toEqual({ output: "" });
});

test("Windows-1251 is harmless in a comment, and named elsewhere", async () => {
  const saved = (text) => Buffer.from(text.replace("WORD", "\xef\xf0\xe8\xe2\xe5\xf2"), "latin1");
  expect(await outcome(saved("print 1 // WORD\n/* WORD */"))).toEqual({ output: "1\n" });
  for (const text of ['print "WORD"', "var WORD := 1", "var xWORD := 1"]) {
    expect(check(decodeSource(saved(text)))).toMatchObject([{ message: expect.stringContaining("encoding") }]);
  }
});

test("a column counts characters, and an underline counts cells", () => {
  const [{ column, excerpt, indent, width }] = check('\tprint "я😀", нет');
  expect({ column, excerpt, indent, width }).toEqual({
    column: 14,
    excerpt: '    print "я😀", нет',
    indent: 17,
    width: 3,
  });
});

test("a long line is cut around the span", () => {
  const [{ excerpt, indent }] = check(`print ${"1 + ".repeat(500)}missing${" + 1".repeat(500)}`);
  expect(excerpt).toMatch(/^….{100,150}…$/);
  expect(excerpt.slice(indent)).toMatch(/^missing/);
});
