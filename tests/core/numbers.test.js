import { test } from "uvu";
import * as assert from "uvu/assert";
import { randomSource } from "../support/random.js";
import { instantiateParts } from "./parts.js";

const { core, bytesAt } = instantiateParts();
const buffer = core.allocate(8192);
const result = core.allocate(8);
const random = randomSource(2);

const textOf = (length) => bytesAt(buffer, length).toString();
const format = (value, style, precision) =>
  textOf(core.chpl_formatReal(buffer, value, style.charCodeAt(0), precision));
const parse = (text) =>
  core.chpl_parseReal(buffer, bytesAt(buffer, 8192).write(text), result)
    ? bytesAt(result, 8).readDoubleLE()
    : undefined;

function same(actual, expected, what) {
  if (!Object.is(actual, expected)) assert.unreachable(`${what}: ${actual} instead of ${expected}`);
}

/** Positive and finite: any bit pattern, short decimals, and binary fractions that make ties. */
function randomReal() {
  const kind = random(4);
  if (kind === 0) return Number(`${1 + random(10 ** (1 + random(9)))}e${random(40) - 25}`);
  if (kind === 1) return (1 + random(2 ** 22)) / 2 ** random(12);
  const bits = Buffer.alloc(8);
  bits.writeUInt32BE(((kind === 2 ? random(2047) : 983 + random(100)) << 20) | random(2 ** 20));
  bits.writeUInt32BE(1 + random(2 ** 32 - 1), 4);
  return bits.readDoubleBE();
}

/** [mantissa, exponent], exactly. */
function decompose(value) {
  const bits = new BigUint64Array(new Float64Array([value]).buffer)[0];
  const biased = Number(bits >> 52n);
  return [(bits & (2n ** 52n - 1n)) | (biased ? 2n ** 52n : 0n), Math.max(biased, 1) - 1075];
}

/** value * 10^places, rounded with ties to even. JavaScript's own toFixed rounds ties up. */
function scaled(value, places) {
  const [mantissa, exponent] = decompose(value);
  const power = (base, n) => base ** BigInt(Math.max(n, 0));
  const top = mantissa * power(2n, exponent) * power(10n, places);
  const bottom = power(2n, -exponent) * power(10n, -places);
  const twice = (top % bottom) * 2n;
  return top / bottom + (twice > bottom || (twice === bottom && (top / bottom) % 2n) ? 1n : 0n);
}

const withPoint = (digits, places) =>
  places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;

const reference = {
  f: (value, places) => withPoint(String(scaled(value, places)).padStart(places + 1, "0"), places),
  e(value, places) {
    let exponent = Number(value.toExponential(100).split("e")[1]);
    if (String(scaled(value, places - exponent)).length > places + 1) exponent++;
    const suffix = (exponent < 0 ? "e-" : "e+") + String(Math.abs(exponent)).padStart(2, "0");
    return withPoint(String(scaled(value, places - exponent)), places) + suffix;
  },
  g(value, precision) {
    const digits = Math.max(precision, 1);
    const exponential = reference.e(value, digits - 1);
    const exponent = Number(exponential.split("e")[1]);
    const text =
      exponent < -4 || exponent >= digits ? exponential : reference.f(value, digits - 1 - exponent);
    return text.includes(".") ? text.replace(/\.?0*(e.*)?$/, "$1") : text;
  },
};

test("integers print as JavaScript prints them", () => {
  const values = [0n, 2n ** 63n - 1n, 2n ** 63n, 2n ** 64n - 1n, 2n ** 32n];
  for (let power = 1n; power < 2n ** 64n; power *= 10n) values.push(power - 1n, power, 2n ** 64n - power);
  for (const value of values) {
    assert.is(textOf(core.chpl_formatUint(buffer, value)), String(value));
    assert.is(textOf(core.chpl_formatInt(buffer, value)), String(BigInt.asIntN(64, value)));
  }
});

test("reals print as in C at the edges", () => {
  const cases = [
    [0, "g", 6, "0"],
    [-0, "e", 2, "-0.00e+00"],
    [0, "f", 3, "0.000"],
    [-0.0001, "f", 2, "-0.00"],
    [0.5, "f", 0, "0"],
    [2.5, "f", 0, "2"],
    [999999.5, "g", 6, "1e+06"],
    [100000, "g", 6, "100000"],
    [0.0001, "g", 6, "0.0001"],
    [0.00001, "g", 6, "1e-05"],
    [5e-324, "g", 6, "4.94066e-324"],
    [-Infinity, "f", 6, "-inf"],
    [NaN, "g", 6, "nan"],
  ];
  for (const [value, style, precision, text] of cases) assert.is(format(value, style, precision), text);
});

test("reals print as exact arithmetic says", () => {
  const check = (value, style, precision) =>
    same(
      format(value, style, precision),
      reference[style](value, precision),
      `%.${precision}${style} ${value}`,
    );
  for (let i = 0; i < 15_000; i++) {
    const value = randomReal();
    check(value, "g", 6);
    for (const style of "efg") check(value, style, random(i % 50 ? 20 : 1100));
  }
  for (let exponent = -30; exponent <= 30; exponent++) {
    for (const nudge of [1 - 2 ** -53, 1, 1 + 2 ** -52]) {
      for (let digits = 1; digits <= 17; digits++) check(Number(`1e${exponent}`) * nudge, "g", digits);
    }
  }
});

test("decimal text parses as JavaScript parses it", () => {
  const texts = ["-0", "+.5", "5.", " \t1E3", "1e309", "1e-400", "0e999999999999999999999", "000.00120"];
  texts.push("1.7976931348623158e308", "1.7976931348623159e308", "2.2250738585072011e-308");
  texts.push(`1${"0".repeat(2000)}e-2000`, `0.${"0".repeat(2000)}7e2001`, "1e-99999999999999999999");
  for (let i = 0; i < 10_000; i++) texts.push(String(randomReal()), randomReal().toExponential(random(30)));
  for (const text of texts) same(parse(text), Number(text), text);
});

test("text on and beside a midpoint between two reals rounds rightly", () => {
  for (const value of [0, 5e-324, Number.MAX_VALUE, ...Array.from({ length: 1000 }, randomReal)]) {
    const [mantissa, exponent] = decompose(value);
    const midpoint = (((2n * mantissa + 1n) * 10n ** 1100n) << BigInt(exponent + 1074)) >> 1075n;
    for (const nudge of [-1n, 0n, 1n]) {
      const text = `${midpoint + nudge}e-1100`;
      same(parse(text), Number(text), `${value} ${nudge}`);
    }
  }
});

test("hexadecimal text, infinities and NaN parse", () => {
  const cases = { "0x1.8p1": 3, "-0X.Fp-4": -15 / 256, "0x1e": 30, "0x0p5": 0, "0x1p1024": Infinity };
  Object.assign(cases, { "0x1p-1074": 5e-324, "0x1p-1075": 0, "0x1.00000000000000000001p-1075": 5e-324 });
  Object.assign(cases, { "0x1.00000000000008": 1, "0x1.00000000000018": 1 + 2 ** -51 });
  Object.assign(cases, { INF: Infinity, "-infinity": -Infinity, nan: NaN, "NaN(a_1)": NaN });
  for (const [text, value] of Object.entries(cases)) same(parse(text), value, text);
});

test("text that is not wholly a number is refused", () => {
  for (const text of [
    "",
    ".",
    "-",
    "1e",
    "1e+",
    "e5",
    "1.2.3",
    "1 ",
    "0x",
    "0x1p",
    "infin",
    "nan(",
    "+-1",
    "1\0",
  ]) {
    same(parse(text), undefined, text);
  }
});

test("elementary functions agree with JavaScript's to a few last bits", () => {
  const names =
    "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp expm1 log log2 log10 log1p cbrt";
  const twins = { exp2: (x) => 2 ** x, fmod: (x, y) => x % y };
  for (const name of [...names.split(" "), "exp2", "pow", "atan2", "hypot", "fmod"]) {
    for (let i = 0; i < 2000; i++) {
      const [x, y] = [0, 1].map(
        () => (i % 2 ? randomReal() : random(2 ** 30) / 2 ** 28) * (random(2) ? 1 : -1),
      );
      const actual = core[`chpl_${name}`](x, y);
      const expected = (twins[name] ?? Math[name])(x, y);
      const isClose = Math.abs(actual - expected) <= Math.abs(expected) * 1e-15 + 5e-324;
      if (!isClose) same(actual, expected, `${name}(${x}, ${y})`);
    }
  }
});

test("pow follows C where JavaScript differs", () => {
  assert.equal([core.chpl_pow(1, NaN), core.chpl_pow(1, Infinity), core.chpl_pow(-1, -Infinity)], [1, 1, 1]);
});

test.run();
