// `dwasm playground`: serves a fixed list of files, to this machine only. A request's path is only ever a
// key into that list.

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { BAD_USAGE } from "./jobs.js";
import { fs, path, reasonOf } from "./node.js";
import { siteFiles } from "./site.js";
import { say, writeOutput } from "./terminal.js";

const LOOPBACK = "127.0.0.1";
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export function servePlayground(port: number): void {
  const files = siteFiles(fileURLToPath(new URL("../playground", import.meta.url)));
  const server = createServer(async (request, response) => {
    const name = (request.url ?? "").replace(/\?.*/s, "").slice(1) || "index.html";
    const file = files.get(name);
    const content = file === undefined ? undefined : await fs.promises.readFile(file).catch(() => undefined);
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
    } else if (content === undefined) {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("not found\n");
    } else {
      const type = `${CONTENT_TYPES[path.extname(name)] ?? "text/plain"}; charset=utf-8`;
      response
        .writeHead(200, { "Content-Type": type, "Content-Length": content.length, "X-Content-Type-Options": "nosniff" })
        .end(content);
    }
  });
  server.on("error", (error) => {
    say(`dwasm: cannot listen on port ${port}: ${reasonOf(error)}; choose another with --port`);
    process.exit(BAD_USAGE);
  });
  server.listen(port, LOOPBACK, () => {
    writeOutput(
      `The playground is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`,
    );
  });
}
