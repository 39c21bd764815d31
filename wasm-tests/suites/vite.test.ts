// The Vite plugin, in Vite's own builds and server. `npm run check:package` tries it in a browser, and with Vite 6.

import { build, createServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import dwasm from "../../dist/vite.js";
import { ROOT } from "../../scripts/support/programs.js";
import { sandbox } from "../support/command.js";

const settingsFor = (root) => ({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [dwasm()],
  resolve: { alias: { "dwasm/runtime": `${ROOT}dist/runtime.js` } },
});

async function built(source) {
  const { path } = sandbox({ "a.d": source });
  const lib = { entry: "a.d", formats: ["es"] };
  const [{ output }] = await build({
    ...settingsFor(path(".")),
    build: { lib: { ...lib, fileName: "a" }, write: false },
  });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

test("a build takes UTF-16, and reports other encodings as the command does", async () => {
  let printed = "";
  const { run } = await built(Buffer.from('\ufeffprint "дом"', "utf16le"));
  await run({ write: (text) => (printed += text) });
  expect(printed).toBe("дом\n");
  await expect(built(Buffer.from('print "café"', "latin1"))).rejects.toThrow(/a\.d:1:11: error: .*UTF-8/);
  await expect(built(Buffer.from([0, 0, 0, 0, 1]))).rejects.toThrow("a.d: this is a binary file");
});

test("the server reloads the page when a broken program, or a file that it loads, is mended", async () => {
  const { path, write } = sandbox({ "site/a.l4": "load '../lib.l4' f->()", "outside.d": 'print "secret"' });
  const settings = { ...settingsFor(path("site")), optimizeDeps: { noDiscovery: true } };
  const server = await createServer({
    ...settings,
    server: { middlewareMode: true, ws: false, fs: { allow: [path("site")] } },
  });
  onTestFinished(() => server.close());
  const sent = vi.spyOn(server.ws, "send");
  const mend = async (failure, name, text) => {
    await expect(server.transformRequest("/a.l4")).rejects.toThrow(failure);
    sent.mockClear();
    // The watcher takes a moment to start on a new file, so the save is repeated until it is seen.
    await vi.waitFor(
      () => {
        write(name, text);
        expect(sent).toHaveBeenCalledWith({ type: "full-reload" });
      },
      { timeout: 20_000, interval: 200 },
    );
  };
  await mend("no such file", "lib.l4", "defunc f( { 1 }");
  await mend("expected", "lib.l4", "defunc f() { 1 }");
  expect((await server.transformRequest("/a.l4")).code).toContain("dwasm.run");
  await expect(server.transformRequest(`/@fs${path("outside.d")}`)).rejects.toThrow();
});
