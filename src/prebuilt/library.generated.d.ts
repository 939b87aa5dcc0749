// The module that scripts/build/prebuilt.js writes.

import type { PrebuiltTexts } from "./prebuilt.js";

export const prebuilt: ReadonlyMap<"checked" | "fast", PrebuiltTexts>;
