// An attribute that nothing reads gets a warning, since it may be a misspelling of one that matters.

import type { Findings } from "./findings.js";
import type { Site } from "./site.js";

/** The last three are how the parser keeps other syntax. */
const known = new Set(
  `deprecated unstable stable edition functionStatic assertOnGpu
   gpu.assertEligible gpu.blockSize gpu.itersPerThread llvm.metadata llvm.assertVectorized
   pragma linkName lambda`.split(/\s+/),
);

/** Chapel's tools, whose attributes are theirs to check. */
const tools = /^(chpldoc|chplcheck)\./;

export function checkAttributes({ node, routine }: Site, findings: Findings): void {
  for (const { name } of ("attributes" in node && node.attributes) || []) {
    if (!known.has(name) && !tools.test(name))
      findings.warn(node.at, "attribute", `the attribute '@${name}' is unknown, and has no effect`);
    else if (name === "functionStatic" && (node.kind !== "variables" || !routine))
      findings.warn(node.at, "attribute", "'@functionStatic' applies only to a variable in a procedure");
  }
}
