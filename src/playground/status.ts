// The line at the foot of the page, which screen readers announce.

import { elementById } from "../browser/elements.js";

export function setStatus(text: string, { isError = false } = {}): void {
  const status = elementById("status");
  status.textContent = text;
  status.classList.toggle("stderr", isError);
}
