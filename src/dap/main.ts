// `dwasm dap`: the debug adapter, on standard input and output.

import { PassThrough } from "node:stream";
import { Framing } from "../support/framing.js";
import { Session } from "./session.js";

const session = new Session();
// The library would end the session at a message that it cannot read, so it is handed whole messages instead.
session.start(new PassThrough(), process.stdout);
const framing = new Framing();
process.stdin.on("data", (chunk: Buffer) => {
  for (const body of framing.add(chunk)) session.receive(body);
});

// With the editor gone there is nobody left to serve.
for (const event of ["end", "error"]) process.stdin.on(event, () => session.shutdown());
