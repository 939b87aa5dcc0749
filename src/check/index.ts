// The rules that Chapel enforces on the syntax tree alone, in code that is called or not.
// Nothing here looks a name up or knows a type. A file that passes can be resolved without
// asking again whether a `break` has a loop or a procedure has a body.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../syntax/ast.js";
import { checkAttributes } from "./attributes.js";
import { checkDeprecated } from "./deprecated.js";
import { checkDuplicates } from "./duplicates.js";
import { checkExpressions } from "./expressions.js";
import { Findings } from "./findings.js";
import { checkImports } from "./imports.js";
import { checkInitializers } from "./initializers.js";
import { checkJumps } from "./jumps.js";
import { checkOperators } from "./operators.js";
import { checkPlacement } from "./placement.js";
import { checkProcedures } from "./procedures.js";
import { checkRefusals } from "./refusals.js";
import { checkReserved } from "./reserved.js";
import { checkReturns } from "./returns.js";
import { forEachSite, type Site } from "./site.js";
import { checkSpecialProcedures } from "./special-procedures.js";
import { checkStatements } from "./statements.js";
import { checkTaskIntents } from "./task-intents.js";
import { checkTypes } from "./types.js";
import { checkVariables } from "./variables.js";

const families: readonly ((site: Site, findings: Findings) => void)[] = [
  checkReserved,
  checkDuplicates,
  checkPlacement,
  checkImports,
  checkVariables,
  checkTypes,
  checkProcedures,
  checkSpecialProcedures,
  checkOperators,
  checkInitializers,
  checkReturns,
  checkJumps,
  checkStatements,
  checkTaskIntents,
  checkExpressions,
  checkDeprecated,
  checkAttributes,
  checkRefusals,
];

/** Reports in source order. A refusal is an error in Chapel, and does no harm here. */
export function checkFile(
  file: SourceFile,
  report: (diagnostic: Diagnostic, isRefusal: boolean) => void,
): void {
  const findings = new Findings();
  forEachSite(file, (site) => {
    for (const check of families) check(site, findings);
  });
  for (const diagnostic of findings.inOrder()) report(diagnostic, findings.refusals.has(diagnostic));
}
