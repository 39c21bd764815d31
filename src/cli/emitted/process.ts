// `node program.mjs`, which behaves as `dwasm run` does: the file starts itself again in a worker with a large stack.

import { execute } from "../../../runtime/host/run.js";
import { tuneEngine } from "../loading/engine.js";
import { statusAfter } from "../outcome.js";
import { loadThreads } from "../system/node.js";
import { tellMainThread } from "../threads/relay.js";
import { plainSurroundings, withStandardStreams } from "../threads/surroundings.js";
import { Thread } from "../threads/thread.js";

export async function runAsProcess(url: string, wasm: Uint8Array): Promise<void> {
  const statusOf = (run: Promise<void>): Promise<number> => run.then(() => 0, statusAfter);
  // Bun's and Deno's workers get no larger stack.
  if (process.versions.bun || process.versions.deno) process.exit(await statusOf(execute(wasm, plainSurroundings())));

  const { isMainThread, parentPort, workerData } = loadThreads();
  if (isMainThread) {
    const thread = new Thread(new URL(url));
    await tuneEngine(thread.ready);
    thread.send("start");
  } else if (workerData?.script === url) {
    const run = (): Promise<void> => withStandardStreams((streams) => execute(wasm, streams));
    parentPort?.once("message", async () => tellMainThread("done", await statusOf(run())));
    tellMainThread("ready");
  }
}
