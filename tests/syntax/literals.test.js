// Numbers and strings.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectExpression, expectRefusal, expression } from "./trees.js";

function expectNumber(source, kind, value) {
  const { kind: found, text } = expression(source);
  assert.equal([found, kind === "int" ? BigInt(text) : Number(text)], [kind, value], source);
}

const valueOf = (source) => expression(source).value;

test("integers in every base", () => {
  expectNumber("1_000", "int", 1000n);
  expectNumber("007", "int", 7n);
  expectNumber("0b101", "int", 5n);
  expectNumber("0O17", "int", 15n);
  expectNumber("0x1e", "int", 30n);
  expectNumber("0xFFFF_FFFF_FFFF_FFFF", "int", 2n ** 64n - 1n);
  expectRefusal("x = »18446744073709551616;", "literal-overflow", "64 bits");
});

test("reals and imaginaries", () => {
  expectNumber(".5", "real", 0.5);
  expectNumber("1.e3", "real", 1000);
  expectNumber("1_0.2_5E-1", "real", 1.025);
  expectNumber("0x1.8p1", "real", 3);
  expectNumber("0x1p-1074", "real", Number.MIN_VALUE);
  expectNumber("2i", "imag", 2);
  expectNumber("0x.8i", "imag", 0.5);
});

test("a dot after digits is not part of the number", () => {
  expectExpression("1..2", "(1..2)");
  expectExpression("1. e+1", "(1.e + 1)");
  expectRefusal("x = »1.;", "syntax", "write '1.0'");
});

test("strings hold their UTF-8 bytes, with escapes decoded", () => {
  assert.is(valueOf(String.raw`"a\t\"\\\x41\?"`), 'a\t"\\A?');
  assert.is(valueOf(`'é😀'`), Buffer.from("é😀").toString("latin1"));
  assert.is(valueOf('"a\\\nb"'), "a\nb");
  assert.is(valueOf('"// /* "'), "// /* ");
  assert.is(valueOf('""'), "");
});

test("triple quotes keep their text as it is", () => {
  assert.is(valueOf('"""a\\n"b"\n"""'), 'a\\n"b"\n');
  assert.is(valueOf("b'''\\x'''"), "\\x");
});

test("only bytes may hold invalid UTF-8", () => {
  assert.is(expression(String.raw`b"\xff"`).kind, "bytes");
  assert.is(valueOf(String.raw`b"\xff"`), "\xff");
  expectRefusal(String.raw`x = »"\xff";`, "invalid-literal", "not valid UTF-8");
});

test("a C string is a call of c_str", () => {
  expectExpression('c"a"', "string<value=a>.c_str()");
});

test("a bad escape says what to write", () => {
  expectRefusal(String.raw`x = »"\q";`, "syntax", "unknown escape '\\q'");
  expectRefusal(String.raw`x = »"\012";`, "syntax", "no octal escapes");
  expectRefusal('x = »"\\u00e9";', "syntax", "write the character itself");
  expectRefusal(String.raw`x = »"\xg";`, "syntax", "hexadecimal digit");
});

test("the rows of an array literal have one length", () => {
  expectRefusal("x = [1, 2; »3];", "invalid-literal", "ragged");
});

test.run();
