// Finds the machine's own Firefox, and runs a script in it. Playwright needs a patched Firefox or the very latest, so
// nothing drives this one from outside: the script reports to the server that it came from.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";
import { findProgram } from "./chromium.js";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** A new profile would otherwise greet its user and call home. */
const PREFERENCES = {
  "app.normandy.enabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.provider.mozilla.updateURL": "",
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "termsofuse.bypassNotification": true,
};

const PAGE = `<!doctype html><link rel="icon" href="data:,"><body><script type="module">
  const outcome = await import("./script.js")
    .then((script) => script.default())
    .then((result) => ({ result }), (error) => ({ error: String(error) }));
  fetch("outcome", { method: "POST", body: JSON.stringify(outcome) });
</script>`;

export function findFirefox(): string | undefined {
  return findProgram("FIREFOX", ["firefox", "firefox-esr"]);
}

/** Keeps Firefox on a page until `work` is done. */
async function whileOpen<Result>(address: string, work: Promise<Result>, timeoutMs: number): Promise<Result> {
  const program = findFirefox();
  if (program === undefined) throw new Error("no Firefox was found on PATH or in the variable FIREFOX");
  const profile = mkdtempSync(join(tmpdir(), "dwasm-firefox-"));
  const lines = Object.entries(PREFERENCES).map((pair) => `user_pref(${pair.map((part) => JSON.stringify(part))});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const words = ["--headless", "--no-remote", "--profile", profile, address];
  const firefox = spawn(program, words, { stdio: "ignore", timeout: timeoutMs });
  const ended = once(firefox, "exit");
  try {
    const unanswered = ended.then(() => Promise.reject(new Error("Firefox ended, or ran out of time, with no answer")));
    return await Promise.race([work, unanswered]);
  } finally {
    firefox.kill();
    await ended.finally(() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  }
}

/**
 * `script` is the text of an ES module. Its default export is called in an empty page, and its result comes back as JSON.
 * `files` are served beside it, by their paths and with no special headers. `missing` are the requests for anything else.
 */
export async function runInFirefox(
  script: string,
  files: ReadonlyMap<string, string | Uint8Array> = new Map(),
  timeoutMs = 300_000,
): Promise<{ result: unknown; missing: string[] }> {
  const served = new Map([...files, ["/page.html", PAGE], ["/script.js", script]]);
  const missing: string[] = [];
  const server = createServer(async (request, response) => {
    const { url = "" } = request;
    const content = served.get(url);
    if (url === "/outcome") server.emit("outcome", JSON.parse(await text(request)));
    else if (content === undefined) missing.push(url);
    response.writeHead(content === undefined ? 404 : 200, {
      "Content-Type": CONTENT_TYPES[extname(url)] ?? "text/plain",
    });
    response.end(content);
  });
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/page.html`;
    const [{ result, error }] = await whileOpen(address, once(server, "outcome"), timeoutMs);
    if (error !== undefined) throw new Error(`in Firefox: ${error}`);
    return { result, missing };
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
