// Runs someone's program to its end or to a limit, and leaves nothing of it running.

import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import type { CommandRun, Ending } from "../../testing/verdict.js";
import { fs } from "../system/node.js";

export interface Limits {
  readonly seconds: number;
  /** For each of the two output streams. */
  readonly bytes: number;
}

const IS_WINDOWS = process.platform === "win32";
/** Windows has no signals. It reports a crash as one of these exit statuses. */
const LOWEST_WINDOWS_FAULT = 0xc0000000;

/** How long a helper that the program started, such as a filter of its output, may go on after the program has ended. */
const GRACE_MS = 100;

/** Every process that we start inherits this variable, by which one that has left its group can still be found. */
const TAG = { name: "DWASM_TEST_RUN", value: randomUUID() };

const ENVIRONMENT = { ...process.env, [TAG.name]: TAG.value };

const running = new Set<ChildProcess>();

function kill(id: number): void {
  try {
    process.kill(id, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** Each child leads a process group of its own, which its children are in too. */
function endWithDescendants(child: ChildProcess): void {
  if (child.pid === undefined) return;
  if (!IS_WINDOWS) kill(-child.pid);
  else if (child.exitCode === null) spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
}

/** Only Linux shows the environments of processes. */
function taggedProcesses(): number[] {
  const isTagged = (id: string): boolean => {
    try {
      return fs.readFileSync(`/proc/${id}/environ`).includes(`${TAG.name}=${TAG.value}`);
    } catch {
      return false;
    }
  };
  const ids = process.platform === "linux" && fs.existsSync("/proc/self") ? fs.readdirSync("/proc") : [];
  return ids.filter((id) => /^\d+$/.test(id) && isTagged(id)).map(Number);
}

export function endAllProcesses(): void {
  for (const child of running) endWithDescendants(child);
  for (const id of taggedProcesses()) kill(id);
}

function endingOf(status: number | null, signal: string | null): Ending {
  if (status === null) return { kind: "crash", cause: `it was ended by ${signal}` };
  if (IS_WINDOWS && status >= LOWEST_WINDOWS_FAULT) return { kind: "crash", cause: `status 0x${status.toString(16)}` };
  return { kind: "exit", status };
}

/** Starts the program without a shell. Rejects with the system's error if it cannot be started. */
export function runProcess(
  [program = "", ...words]: readonly string[],
  input: string,
  limits: Limits,
): Promise<CommandRun> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, words, {
      stdio: [input === "" ? "ignore" : "pipe", "pipe", "pipe"],
      detached: !IS_WINDOWS,
      env: ENVIRONMENT,
    });
    running.add(child);
    let ending: Ending | undefined;
    const stop = (reason: Ending): void => {
      ending ??= reason;
      endWithDescendants(child);
    };
    let timer = setTimeout(() => stop({ kind: "timeout", seconds: limits.seconds }), limits.seconds * 1000);

    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const pieces: Buffer[] = [];
      let size = 0;
      stream?.on("data", (piece: Buffer) => {
        size += piece.length;
        if (size > limits.bytes) stop({ kind: "flood" });
        else pieces.push(piece);
      });
      return () => Buffer.concat(pieces).toString();
    });
    // A program need not read its input.
    child.stdin?.on("error", () => {}).end(input);

    child.on("error", reject);
    child.on("exit", (status, signal) => {
      ending ??= endingOf(status, signal);
      clearTimeout(timer);
      // A process that was left behind may hold the streams open. What is in them is read before they are given up.
      const giveUpStreams = (): void => {
        for (const stream of child.stdio) stream?.destroy();
      };
      timer = setTimeout(() => setImmediate(giveUpStreams), GRACE_MS);
    });
    child.on("close", () => {
      clearTimeout(timer);
      endWithDescendants(child);
      running.delete(child);
      if (ending) resolve({ stdout: stdout?.() ?? "", stderr: stderr?.() ?? "", ending });
    });
  });
}
