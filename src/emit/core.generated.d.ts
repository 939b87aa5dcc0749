// The module that scripts/build/core.js writes.

import type { Target } from "./options.js";

/** Each has one text: the `CoreImage`, as JSON. */
export const cores: ReadonlyMap<Target, readonly string[]>;
