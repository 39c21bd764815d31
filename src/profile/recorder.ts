// Watches one run of a module that was built for a profile. It needs none of the compiler.

import type { ModuleMemory } from "../../runtime/host/memory.js";
import { countsBytes, mapIn, type ProfileMap } from "./map.js";
import { type Profile, profileOf } from "./profile.js";

/** The least time between two reports of progress. */
const PROGRESS_MS = 50;
/** If a report takes long, as for a huge program, they are spaced so as to take only one part in this many of the run. */
const PARTS_PER_REPORT = 10;

export class Recorder {
  readonly map: ProfileMap;
  private read: (() => Uint8Array) | undefined;
  private nextReportAt = 0;

  /** `onProgress` is called now and then from inside the running program, which has no other way to be looked at. */
  constructor(
    wasm: Uint8Array,
    private readonly onProgress?: () => void,
  ) {
    this.map = mapIn(wasm);
  }

  /** Give this to the run as `moreImports`. */
  readonly imports = (memory: ModuleMemory): WebAssembly.Imports => ({
    profile: {
      profileStart: (start: number): void => {
        this.read = () => memory.bytes().subarray(start, start + countsBytes(this.map));
        this.nextReportAt = performance.now() + PROGRESS_MS;
      },
      profileTick: (): void => this.tick(),
    },
  });

  /** Reports progress if that is due. A host whose own calls are slow, such as its output, may call this from them too. */
  tick(): void {
    if (this.onProgress === undefined) return;
    const before = performance.now();
    if (before < this.nextReportAt) return;
    this.onProgress();
    this.nextReportAt = before + Math.max(PROGRESS_MS, PARTS_PER_REPORT * (performance.now() - before));
  }

  /** A view of the counts, which is good until the program goes on. They are all 0 if it never started. */
  counts(): Uint8Array {
    return this.read?.() ?? new Uint8Array(countsBytes(this.map));
  }

  /** The profile of the run so far, however that has ended. */
  profile(): Profile {
    return profileOf(this.map, this.counts());
  }
}
