// `dwasm playground`: serves a fixed list of files, to this machine only. A request's path is only ever a
// key into that list.

import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { BAD_USAGE } from "../jobs.js";
import { fs, path, reasonOf } from "../system/node.js";
import { say, writeOutput } from "../system/terminal.js";

const LOOPBACK = "127.0.0.1";
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** In `main-5TRDIJ2K.js`, a hash of the content. What such a name stands for never changes. */
const HASH = /-[A-Z0-9]{8}(?=\.\w+$)/;
const FOR_GOOD = "public, max-age=31536000, immutable";

/** Best first. Brotli's higher qualities would take seconds over the compiler. */
const ENCODERS = {
  br: (bytes: Buffer) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes),
};
type Encoding = keyof typeof ENCODERS;

/** The best encoding that an Accept-Encoding header, such as `gzip, br;q=0`, allows. */
function encodingFor(header: string): Encoding | undefined {
  const weights = new Map(
    header.split(",").map((item) => {
      const [name = "", weight = "1"] = item
        .trim()
        .toLowerCase()
        .split(/\s*;\s*q=/);
      return [name, Number(weight)];
    }),
  );
  return (Object.keys(ENCODERS) as Encoding[]).find((name) => (weights.get(name) ?? weights.get("*") ?? 0) > 0);
}

/** Everything is read at the start, so a page is never served a mixture of two builds. */
class Asset {
  private readonly encoded = new Map<Encoding, Promise<Buffer>>();

  constructor(private readonly bytes: Buffer) {}

  async in(encoding: Encoding | undefined): Promise<Buffer> {
    if (encoding === undefined) return this.bytes;
    const encoded = this.encoded.get(encoding) ?? ENCODERS[encoding](this.bytes);
    this.encoded.set(encoding, encoded);
    return encoded;
  }
}

/** Each file answers to its name, and to that name without its hash. */
function loadAssets(): Map<string, Asset> {
  const assets = new Map<string, Asset>();
  const folder = fileURLToPath(new URL("../playground", import.meta.url));
  for (const name of fs.readdirSync(folder)) {
    const asset = new Asset(fs.readFileSync(path.join(folder, name)));
    assets.set(name, asset).set(name.replace(HASH, ""), asset);
  }
  return assets;
}

async function respond(assets: Map<string, Asset>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const name = (request.url ?? "").replace(/\?.*/s, "").slice(1) || "index.html";
  const asset = assets.get(name);
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { Allow: "GET, HEAD" }).end();
  } else if (asset === undefined) {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("not found\n");
  } else {
    const encoding = encodingFor(String(request.headers["accept-encoding"] ?? ""));
    const content = await asset.in(encoding);
    const headers = {
      "Content-Type": `${CONTENT_TYPES[path.extname(name)] ?? "text/plain"}; charset=utf-8`,
      "Content-Length": content.length,
      ...(encoding && { "Content-Encoding": encoding }),
      "Cache-Control": HASH.test(name) ? FOR_GOOD : "no-cache",
      Vary: "Accept-Encoding",
      "X-Content-Type-Options": "nosniff",
    };
    response.writeHead(200, headers).end(content);
  }
}

export function servePlayground(port: number): void {
  const assets = loadAssets();
  const server = createServer((request, response) => respond(assets, request, response));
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
