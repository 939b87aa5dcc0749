import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";

const { address, assign, constant, convert, declare, global, intrinsic, op, print, unary, variable } = ir;

const TYPES = ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64"];
const bitsOf = (type) => Number(type.slice(1));
const wrap = (type, value) => BigInt[type[0] === "i" ? "asIntN" : "asUintN"](bitsOf(type), BigInt(value));
const shown = (type, value) => wrap("i64", wrap(type, value));

function edgesOf(type) {
  const half = 1n << BigInt(bitsOf(type) - 1);
  return [0n, 1n, -1n, 7n, -100n, half, half - 1n].map((value) => wrap(type, value));
}

/** Each case is an expression and its value. */
const expectValues = (cases) =>
  ir.expectLines(
    () => cases.map(([expression]) => print(expression)),
    cases.map(([, value]) => value),
  );

for (const type of TYPES) {
  test(`binary operators wrap at the width of ${type}`, async () => {
    const count = (b) => BigInt.asUintN(bitsOf(type) === 64 ? 6 : 5, b);
    const models = {
      add: (a, b) => a + b,
      sub: (a, b) => a - b,
      mul: (a, b) => a * b,
      and: (a, b) => a & b,
      or: (a, b) => a | b,
      xor: (a, b) => a ^ b,
      shl: (a, b) => a << count(b),
      shr: (a, b) => a >> count(b),
      lt: (a, b) => a < b,
      ge: (a, b) => a >= b,
      div: (a, b) => a / b,
      rem: (a, b) => a % b,
    };
    const names = Object.keys(models);
    const applyAll = ir.proc([type, type], undefined, (a, b) => names.map((name) => print(op(a, name, b))));
    const pairs = edgesOf(type).flatMap((a) => edgesOf(type).flatMap((b) => (b ? [[a, b]] : [])));
    await ir.expectLines(
      () => pairs.map((pair) => ir.call(applyAll, pair)),
      pairs.flatMap(([a, b]) => names.map((name) => shown(type, models[name](a, b)))),
    );
  });
}

test("unary operators see only the type's own bits", () => {
  const cases = TYPES.flatMap((type) =>
    edgesOf(type).flatMap((value) => {
      const digits = BigInt.asUintN(bitsOf(type), value).toString(2).padStart(bitsOf(type), "0");
      const results = {
        neg: -value,
        complement: ~value,
        abs: value < 0n ? -value : value,
        clz: /^0*/.exec(digits)[0].length,
        ctz: /0*$/.exec(digits)[0].length,
        popcount: digits.replaceAll("0", "").length,
      };
      return Object.entries(results).map(([name, result]) => [
        unary(name, constant(type, value)),
        shown(type, result),
      ]);
    }),
  );
  return expectValues(cases);
});

test("integer conversions extend by the source's sign", () =>
  expectValues(
    TYPES.flatMap((from) =>
      TYPES.flatMap((to) =>
        edgesOf(from).map((value) => [convert(constant(from, value), to), shown(to, value)]),
      ),
    ),
  ));

test("a real saturates on becoming an integer", () => {
  const from = (value, type) => convert(constant("f64", value), type);
  return expectValues([
    [from(300.7, "i8"), 127],
    [from(-300, "i8"), -128],
    [from(-3, "u16"), 0],
    [from(1e9, "u16"), 65535],
    [from(NaN, "i16"), 0],
    [from(-2.9, "i32"), -2],
    [from(1e30, "i64"), 2n ** 63n - 1n],
    [from(0.5, "bool"), 1],
    [convert(constant("f32", 1e20), "u32"), 2 ** 32 - 1],
  ]);
});

test("real arithmetic", () =>
  expectValues([
    [op(constant("f64", 17), "rem", 5), 2],
    [op(constant("f32", -17), "rem", 5), -2],
    [unary("sqrt", constant("f64", 49)), 7],
    [op(constant("f32", 3), "copysign", -1), -3],
    [op(op(constant("f64", NaN), "min", 1), "eq", 1), 0],
    [convert(constant("u32", 2 ** 32 - 1), "f64"), 2 ** 32 - 1],
    [{ kind: "bitcast", type: "u32", operand: constant("f32", -2) }, 0xc0000000],
  ]));

test("addresses are unsigned", () =>
  expectValues([
    [op(constant("ptr", 2 ** 31), "gt", 1), 1],
    [constant("ptr", 2 ** 32 - 8), 2 ** 32 - 8],
  ]));

test("only the chosen side is evaluated", () =>
  expectValues([[ir.choose(constant("bool", 0), op(ir.int(1), "div", 0), ir.int(5)), 5]]));

test("atomics give the earlier value, at every width", () =>
  ir.expectLines(
    () =>
      TYPES.map((type) => {
        const cell = global(type);
        const [added, exchanged, last] = [variable(type), variable(type), variable(type)];
        const literal = (value) => constant(type, wrap(type, value));
        return [
          intrinsic("atomicStore", [address(cell), literal(-2)]),
          intrinsic("atomicAdd", [address(cell), literal(1)], added),
          intrinsic("atomicCompareExchange", [address(cell), literal(-1), literal(6)], exchanged),
          intrinsic("atomicXor", [address(cell), literal(3)]),
          intrinsic("fence"),
          intrinsic("atomicLoad", [address(cell)], last),
          print(added, exchanged, last),
        ];
      }),
    TYPES.flatMap((type) => [shown(type, -2), shown(type, -1), 5]),
  ));

test("division by zero traps", async () => {
  const divisor = global();
  const quotient = variable();
  const wasm = await ir.emit(() => [assign(divisor, 0), declare(quotient, op(ir.int(1), "div", divisor))]);
  assert.is((await ir.execute(wasm)).exitCode, 1);
});

test.run();
