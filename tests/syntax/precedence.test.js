// How operators group.

import { test } from "uvu";
import { expectExpression as groups } from "./trees.js";

// From the specification's table, tightest first.
const levels = [
  "**",
  "dmapped",
  "* / %",
  "<< >>",
  "&",
  "^",
  "|",
  "+ -",
  "< <= > >=",
  "== !=",
  "&&",
  "||",
  "by # align",
].map((level) => level.split(" "));

test("of two binary operators, the tighter groups first on either side", () => {
  levels.forEach((level, index) => {
    for (const tight of level) {
      for (const loose of levels.slice(index + 1).flat()) {
        groups(`a ${tight} b ${loose} c`, `((a ${tight} b) ${loose} c)`);
        groups(`a ${loose} b ${tight} c`, `(a ${loose} (b ${tight} c))`);
      }
    }
  });
});

test("operators of one level group to the left, except **", () => {
  for (const level of levels.slice(1)) {
    for (const first of level) {
      for (const second of level) groups(`a ${first} b ${second} c`, `((a ${first} b) ${second} c)`);
    }
  }
  groups("a ** b ** c", "(a ** (b ** c))");
});

test("a sign is looser than * and tighter than <<", () => {
  groups("-a ** b", "(-(a ** b))");
  groups("-a * b", "(-(a * b))");
  groups("-a << b", "((-a) << b)");
  groups("-a + b", "((-a) + b)");
  groups("a * -b", "(a * (-b))");
  groups("a ** -b", "(a ** (-b))");
});

test("! and ~ are tighter than * and looser than **", () => {
  groups("~a * b", "((~a) * b)");
  groups("~a ** b", "(~(a ** b))");
  groups("!a == b", "((!a) == b)");
});

test("a cast is tighter than every operator but the postfix ones", () => {
  groups("-a: uint", "(-(a: uint))");
  groups("a: uint ** b: uint", "((a: uint) ** (b: uint))");
  groups("a: int: string", "((a: int): string)");
  groups("a!: owned C?", "((a!): ((owned C)?))");
  groups("a.b(c): int(8)", "(a.b(c): int(8))");
});

test("a range sits between + and <", () => {
  groups("a + 1..b - 1", "((a + 1)..(b - 1))");
  groups("a..<b == c", "((a..<b) == c)");
  groups("a..b by c align d", "(((a..b) by c) align d)");
  groups("0..#n", "((0..) # n)");
  groups("..n by -1", "((..n) by (-1))");
  groups("a.. - b", "(a..(-b))");
  groups("A[.., 1..]", "A[(..), (1..)]");
});

test("a reduction takes only the operand next to it", () => {
  groups("+ reduce A * B", "((+ reduce A) * B)");
  groups("+ reduce A ** 2", "(+ reduce (A ** 2))");
  groups("max scan A + 1", "((max scan A) + 1)");
  groups("a + + reduce B", "(a + (+ reduce B))");
  groups("a && && reduce B", "(a && (&& reduce B))");
});

test("keyword expressions take everything to their right", () => {
  groups("a + if b then c else d + e", "(a + ifExpr<condition=b then=c else=(d + e)>)");
  groups("try! a + b", "tryExpr<halts operand=(a + b)>");
  groups("sync 2 * int", "(sync (2 * int))");
  groups("+ reduce [i in D] i * i", "(+ reduce loopExpr<form=bracket index=i iterands=[D] body=(i * i)>)");
});

test("parentheses group and leave no node", () => {
  groups("((a + b)) * c", "((a + b) * c)");
});

test.run();
