// The editor's breakpoints. It sets them a file at a time, and may do so before it says which program to run.

import type { Placement } from "../stepper/breakpoints.js";
import { canonical, type Launched, load } from "./launch.js";

export interface Wanted {
  readonly line: number;
  readonly condition: string | undefined;
}

export interface Kept extends Wanted {
  readonly id: number;
  placement: Placement;
}

const NOT_YET = { problem: "the program has not been launched yet" };

export class Breakpoints {
  /** By canonical path. */
  private readonly files = new Map<string, Kept[]>();
  private lastId = 0;

  /** Replaces those of one file. */
  set(path: string, wanted: readonly Wanted[], launched: Launched | undefined): readonly Kept[] {
    const kept = wanted.map((breakpoint) => ({ ...breakpoint, id: ++this.lastId, placement: NOT_YET }));
    this.files.set(canonical(path), kept);
    if (launched) this.place(launched);
    else if (kept.length > 0) this.guess(path, kept);
    return kept;
  }

  /** Before the launch, the best guess is that the file is a program, in the language of its suffix. */
  private guess(path: string, kept: readonly Kept[]): void {
    try {
      const placements = load(path).stepper.setBreakpoints(kept);
      for (const [index, breakpoint] of kept.entries()) breakpoint.placement = placements[index] ?? NOT_YET;
    } catch {
      // If it is the program, the launch will say what is wrong with it.
    }
  }

  /** Gives all the breakpoints to the stepper. The result is those that are now somewhere else than was last said. */
  place({ stepper, files }: Launched): Kept[] {
    const all = [...this.files].flatMap(([path, kept]) =>
      kept.map((each) => ({ each, file: files.get(path) ?? path })),
    );
    const placements = stepper.setBreakpoints(all.map(({ each, file }) => ({ ...each, file })));
    return all.flatMap(({ each }, index) => {
      const before = JSON.stringify(each.placement);
      each.placement = placements[index] ?? NOT_YET;
      return JSON.stringify(each.placement) === before ? [] : [each];
    });
  }
}
