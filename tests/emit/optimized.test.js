// Binaryen's optimizer must not change what our code computes.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sizeOf } from "../../dist/src/ir/layout.js";
import { runBare } from "../runtime/bare-host.js";
import * as ir from "../support/low-ir.js";

const { constant, convert, op } = ir;
const INTEGERS = ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"];
const EDGES = [
  0n,
  1n,
  -1n,
  2n,
  7n,
  31n,
  32n,
  63n,
  127n,
  128n,
  255n,
  32768n,
  2n ** 31n,
  2n ** 32n - 1n,
  2n ** 63n,
];
const CELLS = 4;

test("an unsigned word that is loaded and widened keeps its value", () => {
  const word = ir.global("u32");
  return ir.expectLines(() => [ir.assign(word, 0xffff0000), ir.print(word)], [0xffff0000]);
});

const bits = fc.oneof(fc.constantFrom(...EDGES), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
const integer = fc.constantFrom(...INTEGERS);
const literal = (type, value) =>
  constant(type, (type.startsWith("i") ? BigInt.asIntN : BigInt.asUintN)(sizeOf(type) * 8, value));
const cells = ir.global(ir.struct(...Array(CELLS).fill("u64")));

function combine(name, left, right) {
  right = convert(right, left.type);
  // A divisor is never zero.
  return op(left, name, name === "div" || name === "rem" ? op(right, "or", 1) : right);
}

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const arithmetic = fc.constantFrom("add", "sub", "mul", "div", "rem", "and", "or", "xor", "shl", "shr");
  const comparison = fc.constantFrom("eq", "ne", "lt", "le", "gt", "ge");
  const unary = fc.constantFrom("neg", "complement", "abs", "clz", "ctz", "popcount");
  const from = (parts, make) => fc.tuple(...parts).map((values) => make(...values));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      from([integer, fc.nat(CELLS - 1)], (type, i) => ir.deref(ir.address(ir.field(cells, i)), type)),
      from([integer, bits], literal),
      from([inner, integer], convert),
      from([inner, fc.constantFrom("f32", "f64", "bool"), integer], (x, via, to) =>
        convert(convert(x, via), to),
      ),
      from([unary, inner], ir.unary),
      { weight: 3, arbitrary: from([arithmetic, inner, inner], combine) },
      from([comparison, inner, inner], (name, a, b) => ir.choose(combine(name, a, b), a, convert(b, a.type))),
    ),
  };
});

test("random integer expressions give the same values optimized and not", async () => {
  const many = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
  const property = fc.asyncProperty(many(bits, CELLS), many(expression, 100), async (values, expressions) => {
    const program = () => [
      values.map((value, i) => ir.assign(ir.field(cells, i), literal("u64", value))),
      ir.print(...expressions),
    ];
    const plain = runBare(await ir.emit(program)).stdout;
    assert.is(plain.split("\n").length, 101);
    assert.fixture(runBare(await ir.emit(program, { fast: true })).stdout, plain);
  });
  await fc.assert(property, {
    seed: 1,
    numRuns: Number(process.env.EXPRESSION_RUNS ?? 15),
    endOnFailure: true,
  });
});

test.run();
