// The tabs over the results, with the arrow keys that a tab list should have.

import { byId } from "./page.js";

const NAMES = ["output", "ir", "wat", "comparison"] as const;
export type TabName = (typeof NAMES)[number];

const STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: NAMES.length - 1 };

export class Tabs {
  selected: TabName = "output";

  constructor(private readonly onSelect: () => void) {
    NAMES.forEach((name, index) => {
      byId(`${name}-panel`).tabIndex = 0;
      byId(`${name}-tab`).onclick = () => this.select(name);
      byId(`${name}-tab`).onkeydown = ({ key }) => {
        const next = NAMES[(index + (STEPS[key] ?? Number.NaN)) % NAMES.length];
        if (next === undefined) return;
        this.select(next);
        byId(`${next}-tab`).focus();
      };
    });
    this.show();
  }

  select(name: TabName): void {
    this.selected = name;
    this.show();
    this.onSelect();
  }

  private show(): void {
    for (const name of NAMES) {
      const isSelected = name === this.selected;
      byId(`${name}-tab`).setAttribute("aria-selected", String(isSelected));
      byId(`${name}-tab`).tabIndex = isSelected ? 0 : -1;
      byId(`${name}-panel`).hidden = !isSelected;
    }
  }
}
