// `dwasm run --watch`.

import { once } from "node:events";
import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox, watch } from "../support/command.js";

test("each save stops the run and starts another, with the same input, whatever went wrong before", async () => {
  const { start, write, path } = sandbox({ "a.d": 'print "first", readInt loop end' });
  const child = start("run --watch a.d");
  const [printed, said] = [watch(child.stdout), watch(child.stderr)];
  child.stdin.write("7\n");
  await printed("first 7");

  write("draft", 'print "second", readInt print readInt');
  renameSync(path("draft"), path("a.d"));
  await said("a.d changed; the last run is stopped");
  await printed("second 7");

  write("a.d", "print (");
  await said("a.d:1:8: error");
  write("a.d", "print 1 / 0");
  await said("division by zero");
  renameSync(path("a.d"), path("a.d~"));
  await said("no such file");
  write("a.d", 'print "last" loop end');
  expect(await printed("last\n")).toBe("first 7\nsecond 7\nlast\n");

  // The streams close only when every process that holds them has gone.
  child.kill("SIGKILL");
  await once(child, "close");
});

test("it follows the files that the program loads, even one that is not there yet", async () => {
  const { start, write } = sandbox({ "a.l4": "load 'lib/b.l4' x" });
  const child = start("run --watch --interpret a.l4");
  const [printed, said] = [watch(child.stdout), watch(child.stderr)];
  await said("[failed");
  write("lib/b.l4", "assign 1 to x");
  await said("[finished");
  write("lib/b.l4", "assign 2 to x");
  expect(await printed("2\n")).toBe("1\n2\n");
});
