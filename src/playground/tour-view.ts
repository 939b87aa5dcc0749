// The panel above the editor that leads through the tour.

import { elementById, html } from "../browser/elements.js";
import type { OpenProgram } from "./open-program.js";
import { TOUR } from "./tour-steps.js";

/** What stands between backticks is code. */
function withCode(text: string): (Node | string)[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? html("code", {}, part) : part));
}

export class TourView {
  private readonly panel = elementById("tour");
  private readonly back = elementById("tour-back", HTMLButtonElement);
  private readonly next = elementById("tour-next", HTMLButtonElement);
  /** By step: the user's own version of its program, to which Back and Next return. */
  private readonly keys = new Map<number, string>();

  constructor(private readonly current: OpenProgram) {
    elementById("start-tour").onclick = () => this.go(0);
    this.back.onclick = () => this.go((current.tourStep ?? 0) - 1);
    this.next.onclick = () => this.go((current.tourStep ?? 0) + 1);
    elementById("tour-close").onclick = () => {
      current.tourStep = undefined;
      this.show();
      elementById("start-tour").focus();
    };
  }

  show(): void {
    const { tourStep = -1 } = this.current;
    const step = TOUR[tourStep];
    this.panel.hidden = !step;
    if (!step) return;
    elementById("tour-title").textContent = `${tourStep + 1} of ${TOUR.length}: ${step.title}`;
    elementById("tour-text").replaceChildren(...withCode(step.text));
    elementById("tour-answer").replaceChildren(...withCode(step.answer ?? ""));
    Object.assign(elementById("tour-hint"), { hidden: !step.answer, open: false });
    elementById("explore").hidden = !step.explores;
    const { activeElement } = document;
    this.back.disabled = tourStep === 0;
    this.next.disabled = tourStep === TOUR.length - 1;
    // A disabled button would drop the keyboard's place.
    if (activeElement?.matches("#tour :disabled")) (this.back.disabled ? this.next : this.back).focus();
  }

  private go(step: number): void {
    const { tourStep, key } = this.current;
    if (tourStep !== undefined && key !== undefined) this.keys.set(tourStep, key);
    this.current.open({ fragment: `#tour=${step + 1}`, key: this.keys.get(step) });
  }
}
