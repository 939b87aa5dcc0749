// The tree of each kind of declaration.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectStatement as reads, show, statements } from "./trees.js";

/** Checks only the named fields of the one declaration. */
function has(source, fields) {
  const [declaration] = statements(source);
  const found = Object.keys(fields).map((key) => [key, show(declaration[key])]);
  assert.equal(Object.fromEntries(found), fields, source);
}

test("variables keep their types and values as written", () => {
  for (const storage of ["var", "const", "ref", "const ref", "param", "type"])
    has(`${storage} a = b;`, { storage });
  has("var a, (b, _): int = 1;", {
    variables: "[variable<pattern=a>, variable<pattern=(b, _) type=int init=1>]",
  });
  has("private config const n = 1;", { visibility: "private", config: "true" });
});

test("formals", () => {
  has("proc f(const ref a: [?D], (b, c) = t, d...?n) { }", {
    formals:
      "[formal<intent=const ref pattern=a type=loopExpr<form=bracket iterands=[query<name=D>]>>, " +
      "formal<pattern=(b, c) default=t>, formal<pattern=d variadic=<count=query<name=n>>>]",
  });
  has("proc f() { }", { formals: "[]" });
  has("proc f { }", { formals: "" });
});

test("what follows the formals", () => {
  has("inline override iter f() const ref: int throws where c lifetime return this do a;", {
    form: "iter",
    inline: "true",
    override: "true",
    returnIntent: "const ref",
    returnType: "int",
    throws: "true",
    where: "c",
    lifetime: "[<op=return right=this>]",
    body: "{a}",
  });
});

test("braces after a return type are the body", () => {
  has("proc f(): [D] int { a; }", {
    returnType: "loopExpr<form=bracket iterands=[D] body=int>",
    body: "{a}",
  });
  has("proc f(): [] { a; }", { returnType: "loopExpr<form=bracket>", body: "{a}" });
  has("proc f(): proc() { a; }", { returnType: "procExpr<proc=proc<form=proc>>", body: "{a}" });
});

test("methods, on built-in types too", () => {
  for (const receiver of ["R", "int", "string", "enum", "owned", "sync"]) {
    has(`proc ref ${receiver}.f() { }`, { receiver, thisIntent: "ref", name: "f" });
  }
  has("proc type (R(int)).f { }", { receiver: "R(int)", receiverIsExpr: "true" });
  for (const name of ["init=", "this", "type"]) has(`proc R.${name}(a) { }`, { name });
});

test("operators", () => {
  for (const name of "+ ** << ! == <= : # by align = += <=>".split(" ")) {
    has(`operator ${name}(a, b) { }`, { form: "operator", name });
    has(`operator R.${name}(a, b) { }`, { receiver: "R", name });
  }
});

test("records, classes, unions and enums", () => {
  reads(
    "class C: P, I { proc f; }",
    "aggregate<form=class name=C parents=[P, I] members=[proc<form=proc name=f>]>",
  );
  reads("record R { } union U { }", "aggregate<form=record name=R>, aggregate<form=union name=U>");
  has("enum E { a, @unstable b = 2, }", {
    constants: "[enumConstant<name=a>, enumConstant<name=b value=2 attributes=[<name=unstable>]>]",
  });
});

test("forwarding", () => {
  has("forwarding a.b except c;", { target: "a.b", limitation: "except<names=[rename<name=c>]>" });
  has("forwarding var a: T;", {
    target: "a",
    field: "variables<storage=var variables=[variable<pattern=a type=T>]>",
  });
});

test("interfaces", () => {
  reads("interface I(A, B) { }", "interface<name=I formals=[A, B]>");
  reads("R implements I; implements I(R);", "implements<name=I actuals=[R]>, implements<name=I actuals=[R]>");
  has("proc f(a: ?T) where T implements I { }", { where: "I(T)" });
});

test("modules", () => {
  reads("prototype module M { a; }", "module<name=M prototype body=[a]>");
  reads("include private module M;", "include<name=M visibility=private>");
  reads('require "a.chpl";', "require<files=[string<value=a.chpl>]>");
});

test("use and import", () => {
  has("use A.B as C, D only a as b, +;", {
    clauses:
      "[useClause<path=[A, B] as=C>, useClause<path=[D] limitation=only<names=[rename<name=a as=b>, rename<name=+>]>>]",
  });
  for (const list of ["only", "except *"])
    has(`use A ${list};`, { clauses: "[useClause<path=[A] limitation=only<>>]" });
  has("public import this.A.{a}, super.b;", {
    visibility: "public",
    clauses:
      "[useClause<path=[this, A] limitation=only<names=[rename<name=a>]>>, useClause<path=[super, b]>]",
  });
});

test("attributes and linkage", () => {
  has('@a.b(c=1) pragma "d" extern "e" proc f();', {
    linkage: "extern",
    attributes:
      "[<name=a.b actuals=[c=1]>, <name=pragma actuals=[string<value=d>]>, <name=linkName actuals=[string<value=e>]>]",
  });
});

test.run();
