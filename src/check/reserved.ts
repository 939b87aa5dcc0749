// The reserved words that the grammar reads as names, and `_`. A program may use the words but not
// declare them. `_` stands only for a part of a tuple that is dropped.

import { declaredBy, declaredWithin, intentsOf, type Binding } from "./bindings.js";
import type { Findings } from "./findings.js";
import { isMethod, type Site } from "./site.js";

const reserved = new Set(
  `_ bool bytes complex domain false imag index int locale nil noinit none nothing real string subdomain
   this true uint void`.split(/\s+/),
);

/** The language itself has methods with these names. */
const methodNames = ["this", "bytes", "domain", "locale"];

export function checkReserved(site: Site, findings: Findings): void {
  const { node } = site;
  if (node.kind === "name") {
    if (node.name === "_" && !isDropped(site)) {
      findings.error(
        node.at,
        "reserved-word",
        "'_' has no value: it only drops a part of a tuple that is assigned",
      );
    }
    return;
  }
  for (const { name, at } of declarations(site)) {
    const isOwnIterator = name === "these" && node.kind === "proc" && node.name === name;
    if (
      (name === "range" || name === "these") &&
      !isOwnIterator &&
      !(node.kind === "proc" && node.name === name && isMethod(site))
    )
      findings.refuse(at, "reserved-word", `'${name}' is a reserved word in Chapel 2: choose another name`);
    if (!reserved.has(name)) continue;
    findings.error(
      at,
      "reserved-word",
      `'${name}' is a reserved word and cannot be declared: choose another name`,
    );
  }
}

function declarations(site: Site): Binding[] {
  const { node } = site;
  const inner = declaredWithin(node);
  if (node.kind === "proc")
    return isMethod(site) && methodNames.includes(node.name) ? [...inner] : [node, ...inner];
  if (node.kind === "try") return node.catches.map(({ name = "", at }) => ({ name, at }));
  if (node.kind === "variables") {
    const blanks = node.variables.flatMap(({ pattern }) =>
      pattern.kind === "name" && pattern.name === "_" ? pattern : [],
    );
    return [...blanks, ...declaredBy(node)];
  }
  const taskPrivate = intentsOf(node).filter(({ type, init }) => type ?? init);
  return [...declaredBy(node), ...inner, ...taskPrivate];
}

function isDropped(blank: Site): boolean {
  let whole = blank;
  while (whole.parent?.node.kind === "tuple") whole = whole.parent;
  const user = whole.parent?.node;
  return whole !== blank && user?.kind === "assign" && user.target === whole.node;
}
