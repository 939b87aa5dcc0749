// The tree of each kind of expression.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectExpression as reads, expression } from "./trees.js";

test("members, calls and postfix operators chain to the left", () => {
  reads("a.b(1, n=2)[c]!.d", "(a.b(1, n=2)[c]!).d");
  reads("A.domain.type", "A.domain.type");
  reads("1.type", "1.type");
  reads("a! != b", "((a!) != b)");
});

test("tuples, domains and zip", () => {
  reads("(a,)", "tuple<elements=[a]>");
  reads("(a, (...t),)", "tuple<elements=[a, expansion<tuple=t>]>");
  reads("{1..2, r}", "domain<elements=[(1..2), r]>");
  reads("zip(a, b)", "zip<elements=[a, b]>");
});

test("array literals", () => {
  reads("[1, 2,]", "array<elements=[1, 2]>");
  reads("[1, 2] + 3", "(array<elements=[1, 2]> + 3)");
  reads("[1, 2, 3; 4, 5, 6]", "array<elements=[1, 2, 3, 4, 5, 6] shape=[2, 3]>");
  reads("[1; 2;; 3; 4;; 5; 6]", "array<elements=[1, 2, 3, 4, 5, 6] shape=[3, 2, 1]>");
  reads("[a => 1, b => 2]", "associative<entries=[<key=a value=1>, <key=b value=2>]>");
});

test("brackets before an expression are an array type or a loop", () => {
  reads("[D] (int, real)", "loopExpr<form=bracket iterands=[D] body=tuple<elements=[int, real]>>");
  reads(
    "[a, b] [c] int",
    "loopExpr<form=bracket iterands=[a, b] body=loopExpr<form=bracket iterands=[c] body=int>>",
  );
  reads("[] ?t", "loopExpr<form=bracket body=query<name=t>>");
  reads("[(i, _) in D] -i", "loopExpr<form=bracket index=(i, _) iterands=[D] body=(-i)>");
});

test("an 'if' with no 'else' filters a loop expression", () => {
  reads("for i in D do if c then i", "loopExpr<form=for index=i iterands=[D] filter=c body=i>");
  reads(
    "foreach D do if c then 1 else 2",
    "loopExpr<form=foreach iterands=[D] body=ifExpr<condition=c then=1 else=2>>",
  );
  reads(
    "forall D with (in x) do x",
    "loopExpr<form=forall iterands=[D] intents=[taskIntent<intent=in name=x>] body=x>",
  );
});

test("'new' takes the last parentheses in a row as its actuals", () => {
  reads("new owned M.C(1)", "new<manager=owned type=M.C actuals=[1]>");
  reads("new R(int)(1)", "new<type=R(int) actuals=[1]>");
  reads("(new R(1))(2)", "new<type=R actuals=[1]>(2)");
  reads("new C(1).f()", "new<type=C actuals=[1]>.f()");
  for (const source of ["new C?(1)", "new C(1)?"]) reads(source, "new<type=C actuals=[1] nilable>");
  reads("new C(int)?(1)", "new<type=C(int) actuals=[1] nilable>");
});

test("type keywords decorate a type or stand alone", () => {
  reads("borrowed C(int)?", "((borrowed C(int))?)");
  reads("atomic int", "(atomic int)");
  reads("sparse subdomain(D)", "(sparse subdomain(D))");
  reads("f(owned, sync, class?, record, R(?))", "f(owned, sync, (class?), record, R(query<>))");
});

test("let, and procedures as values and types", () => {
  reads("let a = 1 in a", "let<variables=[variable<pattern=a init=1>] body=a>");
  reads("proc(x) { f; }", "procExpr<proc=proc<form=proc formals=[formal<pattern=x>] body={f}>>");
  reads(
    "proc(_: int): real throws",
    "procExpr<proc=proc<form=proc formals=[formal<pattern=_ type=int>] returnType=real throws>>",
  );
});

test("an operator is placed at itself, and a call at its callee", () => {
  const sum = expression("f(x)\n  + a.b");
  const places = [sum, sum.left, sum.right].map(({ at }) => `${at.line}:${at.column}`);
  assert.equal(places, ["2:3", "1:1", "2:6"]);
});

test.run();
