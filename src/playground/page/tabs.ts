// The tabs over the results, with the keys that a tab list should have. All the stages share one panel.

import { STAGE_NAMES, type StageName } from "../workers/messages.js";
import { byId } from "./elements.js";

const OWN_PANELS = ["output", "steps", "comparison"] as const;
const NAMES = [...OWN_PANELS, ...STAGE_NAMES] as const;
type TabName = (typeof NAMES)[number];

export class Tabs {
  private selected: TabName = "output";

  constructor(private readonly onStage: (stage: StageName | undefined) => void) {
    NAMES.forEach((name, index) => {
      const targets: Readonly<Record<string, number>> = {
        ArrowRight: index + 1,
        ArrowLeft: index - 1,
        Home: 0,
        End: -1,
      };
      byId(`${name}-tab`).onclick = () => this.select(name);
      byId(`${name}-tab`).onkeydown = (event) => {
        const target = targets[event.key];
        if (target === undefined) return;
        event.preventDefault();
        const next = NAMES.at(target % NAMES.length) ?? name;
        this.select(next);
        byId(`${next}-tab`).focus();
      };
    });
    // So that the keyboard can scroll them.
    for (const panel of ["output", "comparison"]) byId(`${panel}-panel`).tabIndex = 0;
    this.show();
  }

  select(name: TabName): void {
    // On a phone the results get their room only once they are asked for.
    byId("results").classList.remove("unused");
    if (name === this.selected) return;
    this.selected = name;
    this.show();
    this.onStage(this.stage);
  }

  /** Gives the room of the output or the comparison back, when they have been cleared. */
  rest(): void {
    byId("results").classList.toggle("unused", this.stage === undefined);
  }

  /** Also scrolls to it, on a screen too low for the editor and the results together. */
  reveal(name: TabName): void {
    this.select(name);
    byId("results").scrollIntoView({ block: "nearest" });
  }

  private get stage(): StageName | undefined {
    return STAGE_NAMES.find((name) => name === this.selected);
  }

  private show(): void {
    for (const name of NAMES) {
      const isSelected = name === this.selected;
      byId(`${name}-tab`).setAttribute("aria-selected", String(isSelected));
      byId(`${name}-tab`).tabIndex = isSelected ? 0 : -1;
    }
    const shown = this.stage ? "stage" : this.selected;
    for (const panel of [...OWN_PANELS, "stage"]) byId(`${panel}-panel`).hidden = panel !== shown;
    byId(`${shown}-panel`).setAttribute("aria-labelledby", `${this.selected}-tab`);
  }
}
