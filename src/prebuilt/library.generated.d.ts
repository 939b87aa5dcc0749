// The module that scripts/buil./library.js writes.

import type { PrebuiltTexts } from "./library.js";

export const prebuilt: ReadonlyMap<"checked" | "fast", PrebuiltTexts>;
