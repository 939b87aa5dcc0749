// Spellings of Chapel 1.x that still parse. One that 2.x deprecates gets a warning and works.
// One that 2.x has removed gets an error. Both say what to write today.

import type { Call, Proc } from "../syntax/ast.js";
import { declaredBy, declaredWithin } from "./bindings.js";
import type { Findings } from "./findings.js";
import { isInitializer, isMethod, isNamed, type Site } from "./site.js";

const code = "deprecated";
const renamedMethods = new Map([
  ["writeThis", "serialize"],
  ["readThis", "deserialize"],
]);

export function checkDeprecated(site: Site, findings: Findings): void {
  const { node } = site;
  for (const { name, at } of [...declaredBy(node), ...declaredWithin(node)])
    if (name.includes("$"))
      findings.warn(
        at,
        code,
        `'$' in a name is deprecated: write '${name.replaceAll("$", "")}' for '${name}'`,
      );
  if (node.kind === "binary" && node.isChained)
    findings.refuse(
      node.at,
      "chained-comparison",
      "comparisons cannot be chained: join them with '&&', or add parentheses",
    );
  if (node.kind === "call") checkCall(node, site, findings);
  else if (node.kind === "proc" && isMethod(site)) checkMethod(node, findings);
  else if (node.kind === "procExpr") checkLambda(node.proc, findings);
  else if (node.kind === "new" && node.manager === "borrowed") {
    findings.warn(
      node.at,
      code,
      "'new borrowed' is deprecated: make an 'owned' object and call 'borrow()' on it",
    );
  }
}

function checkCall({ at, callee, actuals }: Call, { routine }: Site, findings: Findings): void {
  if (callee.kind !== "dot") return;
  // The parser turns a C string into a call whose nodes all have the literal's place.
  if (callee.at === callee.receiver.at && callee.name === "c_str") {
    findings.warn(at, code, `C string literals are deprecated: write "...".c_str()`);
  }
  if (
    callee.name === "complete" &&
    isNamed(callee.receiver, "this") &&
    !actuals.length &&
    isInitializer(routine)
  ) {
    findings.error(at, "removed", "'this.complete()' has been removed: write 'init this'");
  }
}

function checkMethod({ at, name }: Proc, findings: Findings): void {
  const today = renamedMethods.get(name);
  if (today) findings.warn(at, code, `Chapel no longer calls '${name}' by itself: declare '${today}'`);
}

function checkLambda({ at, attributes, returnIntent }: Proc, findings: Findings): void {
  if (!attributes?.some(({ name }) => name === "lambda")) return;
  findings.refuse(at, "removed", "'lambda' has been removed: write 'proc'");
  if (returnIntent && returnIntent !== "const") {
    findings.error(at, "invalid-intent", `a 'lambda' cannot have the return intent '${returnIntent}'`);
  }
}
