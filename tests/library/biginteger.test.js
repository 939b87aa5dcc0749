// BigInteger against JavaScript's BigInt, on seeded operands of every size at which the method changes.
// Set SEED and RUNS to search further.

import { readFileSync } from "node:fs";
import { checkPrimeSync } from "node:crypto";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectError, expectHalts, runChapel } from "../support/chapel.js";
import { randomSource } from "../support/random.js";

const random = randomSource(Number(process.env.SEED ?? 1));
const RUNS = Number(process.env.RUNS ?? 40);
const ENDLESS = 2n ** 64n - 1n;

/** Runs of all ones and all zeros reach the rare carries and corrections. */
function operand(limbs) {
  const edges = ["00000000", "ffffffff", "80000000", "00000001", "7fffffff"];
  const [style, usual] = [random(3), edges[random(2)]];
  const limb = () => {
    if (style === 2 && random(20)) return usual;
    return style === 1 ? edges[random(5)] : (2 ** 32 + random(2 ** 32)).toString(16).slice(1);
  };
  const magnitude =
    BigInt(`0x0${Array.from({ length: limbs }, limb).join("")}`) >> BigInt(random(2) * random(32));
  return random(2) ? magnitude : -magnitude;
}

const abs = (x) => (x < 0n ? -x : x);
const gcd = (a, b) => (b ? gcd(b, a % b) : abs(a));
const down = (a, b) => a / b - BigInt(a % b !== 0n && a < 0n !== b < 0n);
const up = (a, b) => -down(-a, b);
const ones = (x) => (x < 0n ? ENDLESS : x.toString(2).replaceAll("0", "").length);
const bitsOf = (k) => abs(k % 300n);

function findBit(x, from, bit) {
  for (let i = from; i < from + 2n + BigInt(x.toString(2).length); i++) if (((x >> i) & 1n) === bit) return i;
  return ENDLESS;
}

function root(x, n) {
  let guess = 1n << (BigInt(x.toString(2).length) / n + 1n);
  while (guess ** n > x) guess = (guess * (n - 1n) + x / guess ** (n - 1n)) / n;
  return [guess, x - guess ** n];
}

function powMod(base, exponent, modulus) {
  let power = 1n % modulus;
  for (const bit of exponent.toString(2)) power = (power * power * (bit === "1" ? base : 1n)) % modulus;
  return (power + modulus) % modulus;
}

const isPrime = (x) => checkPrimeSync(abs(x));
const nextPrime = (x) => (x < 2n ? 2n : isPrime(x + 1n) ? x + 1n : nextPrime(x + 1n));

function operators(a, b) {
  const results = [a + b, a - b, a * b, a & b, a | b, a ^ b, a === b, a !== b, a < b, a <= b, a > b, a >= b];
  return b ? [...results, a / b, a % b] : results;
}

function assignments(x, b) {
  const results = [(x += b), (x *= b), (x ^= b), (x -= b), (x |= b), ...(b ? [(x /= b)] : []), (x &= b)];
  results.push((x += x * b), (x = x + 12345n - (x + 12346n) * b));
  return b ? [...results, x % b] : results;
}

/** Each is tried with a `bigint` and with an `int` as its second operand. */
const procedures = {
  add: (a, b) => [a + b, 0],
  sub: (a, b) => [a - b, 0],
  mul: (a, b) => [a * b, 0],
  square: (a) => [a * a, 0],
  div: (a, b) => [a / b, 0],
  divDown: (a, b) => [down(a, b), 0],
  divUp: (a, b) => [up(a, b), 0],
  rem: (a, b) => [a % b, 0],
  remUp: (a, b) => [a - up(a, b) * b, 0],
  mod: (a, b) => [a - down(a, b) * b, 0],
  divRem: (a, b) => [a / b, a % b],
  divRemDown: (a, b) => [down(a, b), a - down(a, b) * b],
  divRemUp: (a, b) => [a - up(a, b) * b, up(a, b)],
  gcd: (a, b) => [gcd(a, b), 0],
  lcm: (a, b) => [abs(a * b) / gcd(a, b), 0],
  and: (a, b) => [a & b, 0],
  or: (a, b) => [a | b, 0],
  xor: (a, b) => [a ^ b, 0],
  shiftLeft: (a, _, k) => [a << (k % 300n), 0],
  shiftRight: (a, _, k) => [a >> (k % 300n), 0],
  div2Exp: (a, _, k) => [a / 2n ** bitsOf(k), up(a, 2n ** bitsOf(k))],
  rem2Exp: (a, _, k) => [BigInt.asUintN(Number(bitsOf(k)), a), -BigInt.asUintN(Number(bitsOf(k)), -a)],
  pow: (a, _, k) => [a ** (bitsOf(k) % 12n), 0],
  root: (a, _, k) => root(abs(a), 2n + (bitsOf(k) % 7n)),
};

const others = {
  operators: (a, b, k) =>
    [operators(a, b), operators(a, k), operators(k, b), operators(a, k & ENDLESS)].flat(),
  assignments: (a, b, k) => [...assignments(a, b), ...assignments(a, k)],
  text: (a, _, k) => [a.toString(2 + Number(abs(k % 35n))), true, true, true],
  decimal: (a) => [a.toString(), true],
  bits(a, b, k) {
    const [i, bit] = [bitsOf(k), 1n << bitsOf(k)];
    const searches = [findBit(a, i, 0n), findBit(a, i, 1n), ones(a), ones(a ^ b)];
    return [a | bit, a & ~bit, a ^ bit, (a >> i) & 1n, ~a, -a, ...searches];
  },
  bezout: (a, b) => [gcd(a, b), gcd(a, b), true],
  powMod: (a, b, k) => [powMod(a, (k & ENDLESS) * b * b, abs(b))],
  prime: (a) => [isPrime(a), nextPrime(a)],
};

function trial(name, aLimbs, bLimbs) {
  let [a, b] = [operand(aLimbs), operand(bLimbs)];
  if (name in procedures || name === "powMod") b ||= 1n;
  // A dividend at or beside a multiple of the divisor.
  if (random(5) === 0 && name !== "prime")
    a = b * operand(Math.max(aLimbs - bLimbs, 1)) + BigInt(random(3) - 1);
  const k = BigInt.asIntN(64, operand(1 + random(2)));
  const model = procedures[name];
  const results = model ? [...model(a, b, k), ...(k ? model(a, k, k) : [])] : others[name](a, b, k);
  return {
    input: `${name} ${a.toString(16)} ${b.toString(16)} ${k}`,
    output: results.map((x) => `${typeof x === "string" ? x : BigInt(x).toString(16)} `).join(""),
  };
}

test("every operation agrees with BigInt", async () => {
  const trials = [];
  const add = (names, count, most) => {
    for (const name of names)
      for (let i = 0; i < count; i++) trials.push(trial(name, random(most + 1), random(most + 1)));
  };
  const names = Object.keys({ ...procedures, ...others });
  add(names, RUNS, 4);
  add(
    names.filter((name) => name !== "prime"),
    RUNS / 2,
    24,
  );
  add(["mul", "square", "div", "divRemDown", "text", "root"], RUNS / 2, 400);
  add(["mul", "square", "divRem", "decimal"], RUNS / 4, 9000);

  const source = readFileSync(new URL("biginteger/calculator.chpl", import.meta.url), "utf8");
  const { stdout, stderr } = await runChapel(source, { stdin: trials.map(({ input }) => input).join("\n") });
  const lines = stdout.split("\n");
  trials.forEach(({ input, output }, i) =>
    assert.ok(
      lines[i] === output,
      `${input.slice(0, 300)}\nexpected ${output.slice(0, 900)}\ngot      ${lines[i]?.slice(0, 900)}\n${stderr}`,
    ),
  );
});

test("what has no result halts at the program's line", () =>
  expectHalts("use BigInteger; var r, x: bigint = 6;", [
    ["r = x / 0", "Attempt to divide by zero"],
    ["r = x % (x - x)", "Attempt to divide by zero"],
    ["r = x ** (x << 80)", "Exponent too large to compute result."],
    ["sqrt(r, -x)", "cannot take an even root of a negative bigint"],
    ["fac(r, -1)", "'a' must not be negative, but is -1"],
    ["powMod(r, x, -1, x)", "a negative power needs an inverse, which does not exist"],
    ['r.set("12z")', "cannot set a bigint to '12z' in base 0"],
    ["x.sizeInBase(63)", "the base of a bigint must be in 2..62, but is 63"],
    ["r = x << max(int)", "out of memory"],
  ]));

test("GMP's own form of a bigint is unsupported", () =>
  expectError("use BigInteger; var x: bigint; x.getImpl();", { code: "unsupported", includes: "getImpl" }));

test.run();
