// Settings of V8 that the library cannot reach from a browser.

import { loadV8, loadVm } from "../system/node.js";

const BYTES_PER_MB = 2 ** 20;

/** V8 has followed a module's branch hints by default since this version. */
const HINTS_BY_DEFAULT = 13.7;

/**
 * Changing a flag makes V8 discard the cached code that a thread starts from, so this waits until the worker has
 * `started`.
 */
export async function tuneEngine(started: Promise<unknown>): Promise<void> {
  const v8 = loadV8();
  await started;
  if (Number.parseFloat(process.versions.v8) < HINTS_BY_DEFAULT)
    v8.setFlagsFromString("--experimental-wasm-branch-hinting");
}

/** V8 complains of a flag that it does not know, so these are set only up to the last version that they were tried on. */
const LAST_VERSION_TRIED = 14;
const BRIEF_USE_FLAGS = { "wasm-dynamic-tiering": false, "wasm-tier-up": false, "wasm-lazy-validation": true };

/** The flags that say how hot JavaScript must be before V8 optimises it, with their usual values. */
function hotnessFlags(): Readonly<Record<string, number>> {
  const version = Number.parseFloat(process.versions.v8);
  if (version < 12) return version === 11.3 ? { "interrupt-budget": 67584 } : {};
  return { "invocation-count-for-maglev": 400, "invocation-count-for-turbofan": 3000 };
}

/** How many times hotter than usual the compiler's own code must be, while it compiles for the first time. */
const FIRST_PATIENCE = 6;
let isFirstUse = true;

/**
 * Keeps V8 from optimising the wasm that `work` loads, and from validating the parts that never run. Optimising Binaryen
 * costs several times what a compilation does, the user's program would queue behind it, and Node waits for it to exit.
 *
 * Most processes compile one short program, which is over before optimising the compiler's JavaScript can pay. So the
 * first time, V8 is made to wait longer for that too. A long compilation still gets there.
 */
export async function forBriefUse<Result>(work: () => Promise<Result>): Promise<Result> {
  if (Number.parseInt(process.versions.v8, 10) > LAST_VERSION_TRIED) return work();
  const setFlags = (isBrief: boolean): void => {
    const { setFlagsFromString } = loadV8();
    for (const [flag, value] of Object.entries(BRIEF_USE_FLAGS))
      setFlagsFromString(value === isBrief ? `--${flag}` : `--no-${flag}`);
    for (const [flag, usual] of Object.entries(hotnessFlags()))
      setFlagsFromString(`--${flag}=${isBrief && isFirstUse ? usual * FIRST_PATIENCE : usual}`);
  };
  setFlags(true);
  isFirstUse = false;
  return work().finally(() => setFlags(false));
}

const POLL_MS = 100;
const MOST_POLLS = 100;

/**
 * V8 goes on optimising the compiler for a while after a compilation. The interpreter's own optimisation would
 * queue behind that, and make it look many times slower than it is. This waits until the process is idle.
 */
export async function backgroundWorkDone(): Promise<void> {
  for (let poll = 0; poll < MOST_POLLS; poll++) {
    const before = process.cpuUsage();
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < POLL_MS / 10) return;
  }
}

/** Tells the interpreter when the live data has passed a limit, counted from what is in use now. */
export function heapWatcher(maxHeapMb: number): () => boolean {
  let limit: number | undefined;
  let nextCollection = 0;
  let collect: (() => void) | undefined;
  const used = (): number => loadV8().getHeapStatistics().used_heap_size;
  return () => {
    limit ??= used() + maxHeapMb * BYTES_PER_MB;
    if (used() <= Math.max(limit, nextCollection)) return false;
    // Garbage counts as used until it is collected.
    if (collect === undefined) {
      loadV8().setFlagsFromString("--expose-gc");
      collect = loadVm().runInNewContext("gc");
    }
    collect?.();
    nextCollection = used() * 1.25;
    return used() > limit;
  };
}
