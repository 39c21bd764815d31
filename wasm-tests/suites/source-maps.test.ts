// What a source map calls the sources.

import { expect, test } from "vitest";
import { sourceUrl } from "../../src/wasm/source-urls.js";

test.each([
  ["src/my a#1?%.d", "src/my a#1?%.d", "src/my%20a%231%3F%25.d"],
  ["..\\lib\\я.l4", "a.l4", "../lib/%D1%8F.l4"],
  ["a:b.d", "a:b.d", "a%3Ab.d"],
  ["/home/me/a.d", "/home/me/a.d", "a.d"],
  ["/a.d", "/a.d", "a.d"],
  ["/home/me/lib/b.l4", "/home/me/src/a.l4", "../lib/b.l4"],
  ["C:/work/lib/b.l4", "C:\\work\\a.l4", "lib/b.l4"],
  ["D:/work/b.l4", "C:\\work\\a.l4", "b.l4"],
  ["/usr/share/b.l4", "a.l4", "b.l4"],
  ["file:///home/me/a.d", "file:///home/me/a.d", "a.d"],
])("%s, in a program named %s, is %s", (file, main, url) => {
  expect(sourceUrl(file, main)).toBe(url);
});
