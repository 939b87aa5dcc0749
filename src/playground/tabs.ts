// A row of tabs that follows the ARIA pattern: one stop for Tab, and arrow keys between them.

import { elementById } from "../browser/elements.js";

const NAMES = ["output", "input", "timeline", "wat"] as const;
export type TabName = (typeof NAMES)[number];

const STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: NAMES.length - 1 };

export class Tabs {
  current: TabName = "output";

  constructor(private readonly onSelect: (name: TabName) => void) {
    for (const [index, name] of NAMES.entries()) {
      const tab = elementById(`${name}-tab`);
      tab.onclick = () => this.select(name);
      tab.onkeydown = ({ key }) => {
        const next = NAMES[(index + (STEPS[key] ?? NaN)) % NAMES.length];
        if (next === undefined) return;
        this.select(next);
        elementById(`${next}-tab`).focus();
      };
    }
  }

  select(chosen: TabName): void {
    // A hidden panel would drop the keyboard's place.
    const takesFocus =
      chosen !== this.current && elementById(`${this.current}-panel`).contains(document.activeElement);
    this.current = chosen;
    for (const name of NAMES) {
      const tab = elementById(`${name}-tab`);
      tab.setAttribute("aria-selected", String(name === chosen));
      tab.tabIndex = name === chosen ? 0 : -1;
      elementById(`${name}-panel`).hidden = name !== chosen;
    }
    if (takesFocus) elementById(`${chosen}-panel`).focus();
    this.onSelect(chosen);
  }
}
