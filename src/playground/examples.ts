// The example programs. Each begins with the comment "// TITLE: what it shows".

import { exampleTexts } from "./example-texts.js";

export const examples = exampleTexts.map((source) => ({
  title: /^\/\/ ([^:\n]+)/.exec(source)?.[1] ?? "Example",
  source,
}));
