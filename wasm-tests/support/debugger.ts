// An editor's side of the Debug Adapter Protocol, spoken to a real process.

export function connect(child) {
  const messages = [];
  let received = Buffer.alloc(0);
  let wake = () => {};
  let seq = 0;
  child.stdout.on("data", (chunk) => {
    received = Buffer.concat([received, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString("latin1", 0, 40));
      const end = header && header[0].length + Number(header[1]);
      if (!header || received.length < end) break;
      messages.push(JSON.parse(received.toString("utf8", header[0].length, end)));
      received = received.subarray(end);
    }
    wake();
  });
  child.on("exit", () => wake());

  /** Takes the first message that matches, waiting for it if need be. */
  async function take(matches) {
    for (;;) {
      const index = messages.findIndex(matches);
      if (index >= 0) return messages.splice(index, 1)[0];
      if (child.exitCode !== null) throw new Error(`the adapter has ended, after ${JSON.stringify(messages)}`);
      await new Promise((resolve) => (wake = resolve));
    }
  }

  const sendText = (body) => child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);

  /** Gives the response's body, or `{ refused }` with its message. */
  async function request(command, args) {
    const own = ++seq;
    sendText(JSON.stringify({ seq: own, type: "request", command, arguments: args }));
    const response = await take((message) => message.request_seq === own);
    return response.success ? (response.body ?? {}) : { refused: response.message };
  }

  const event = async (name) => (await take((message) => message.event === name)).body;

  /** Such as "step f:2 top level:5", after the next stop. */
  async function stop() {
    const { reason } = await event("stopped");
    const { stackFrames } = await request("stackTrace", { threadId: 1 });
    return [reason, ...stackFrames.map(({ name, line }) => `${name}:${line}`)].join(" ");
  }

  return {
    request,
    event,
    stop,
    sendText,
    async move(command) {
      await request(command, { threadId: 1 });
      return stop();
    },
    async launch(args, breakpoints = []) {
      await request("initialize", { adapterID: "dwasm" });
      await event("initialized");
      await request("launch", args);
      await request("setBreakpoints", { source: { path: args.program }, breakpoints });
      await request("configurationDone");
    },
    evaluate: async (expression, frameId = 1) => {
      const { result, refused } = await request("evaluate", { expression, frameId });
      return result ?? refused;
    },
    output: (category) =>
      messages
        .filter(({ event, body }) => event === "output" && body.category === category)
        .map(({ body }) => body.output)
        .join(""),
  };
}
