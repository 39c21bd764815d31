// `dwasm lsp`: the language server, on standard input and output.

import { createConnection, StreamMessageWriter } from "vscode-languageserver/node";
import { inProtocolOrder } from "./lifecycle.js";
import { ForgivingReader } from "./reader.js";
import { serve } from "./server.js";

const writer = new StreamMessageWriter(process.stdout);
const connection = createConnection(new ForgivingReader(process.stdin, writer), writer, {
  messageStrategy: inProtocolOrder(writer),
});
serve(connection);

// With the editor gone there is nobody left to serve. What has been read is answered first.
process.stdin.on("end", () => setTimeout(() => process.exit(1), 200).unref());
process.stdout.on("error", () => process.exit(1));
connection.listen();
