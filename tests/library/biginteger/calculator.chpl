// Reads an operation's name, two hexadecimal operands and an int from each line, and prints its results.
// A procedure is called with `result` as each of its operands too, which must change nothing.
use BigInteger, IO;

proc show(const ref x: bigint) do write(x.getStr(16), " ");
proc show(x: integral) do show(x: bigint);
proc show(x: bool) do show(x: bigint);
proc show(x, rest...) { show(x); show((...rest)); }

proc apply(name: string, ref r: bigint, ref s: bigint, const ref a: bigint, const ref b, k: int) {
  const bits = abs(k % 300);
  select name {
    when "add" do add(r, a, b);
    when "sub" do sub(r, a, b);
    when "mul" do mul(r, a, b);
    when "div" do div(r, a, b);
    when "divDown" do div(r, a, b, roundingMode.down);
    when "divUp" do div(r, a, b, rounding = roundingMode.up);
    when "rem" do rem(r, a, b);
    when "remUp" do rem(r, a, b, roundingMode.up);
    when "mod" do mod(r, a, b);
    when "divRem" do divRem(r, s, a, b);
    when "divRemDown" do divRem(r, s, a, b, roundingMode.down);
    when "divRemUp" do divRem(s, r, a, b, roundingMode.up);
    when "gcd" do gcd(r, a, b);
    when "lcm" do lcm(r, a, b);
    when "and" do and(r, a, b: bigint);
    when "or" do or(r, a, b: bigint);
    when "xor" do xor(r, a, b: bigint);
    when "shiftLeft" do shiftLeft(r, a, k % 300);
    when "shiftRight" do shiftRight(r, a, k % 300);
    when "div2Exp" { div2Exp(s, a, bits, roundingMode.up); div2Exp(r, a, bits); }
    when "rem2Exp" { rem2Exp(s, a, bits, roundingMode.up); rem2Exp(r, a, bits, roundingMode.down); }
    when "pow" do pow(r, a, bits % 12);
    when "root" { abs(r, a); rootRem(r, s, r, (2 + bits % 7): uint); }
    when "square" do mul(r, a, a);
    otherwise halt("no operation ", name);
  }
}

proc operators(const ref a, const ref b) {
  show(a + b, a - b, a * b, a & b, a | b, a ^ b, a == b, a != b, a < b, a <= b, a > b, a >= b);
  if b != 0 then show(a / b, a % b);
}

proc assignments(in x: bigint, const ref b) {
  x += b; show(x);
  x *= b; show(x);
  x ^= b; show(x);
  x -= b; show(x);
  x |= b; show(x);
  if b != 0 { x /= b; show(x); }
  x &= b; show(x);
  addMul(x, x, b); show(x);
  x += 12345;
  subMul(x, x + 1, b); show(x);
  if b != 0 { x %= b; show(x); }
}

var name, first, second: string, k: int;
while readf("%s %s %s %i", name, first, second, k) {
  const a = new bigint(first, 16), b = new bigint(second, 16);
  var r, s, t: bigint;
  select name {
    when "operators" { operators(a, b); operators(a, k); operators(k, b); operators(a, k: uint); }
    when "assignments" { assignments(a, b); assignments(a, k); }
    when "text" {
      const base = 2 + abs(k % 35), digits = a.getStr(base), spare = a.sizeInBase(base) - digits.strip("-").size;
      write(digits, " ");
      show(new bigint(digits, base) == a, new bigint(a.getStr(base + 26), base + 26) == a, spare == 0 || spare == 1);
    }
    when "decimal" { write(a, " "); show(a: string: bigint == a); }
    when "bits" {
      const i = abs(k % 300);
      (r, s, t) = (a, a, a);
      r.setBit(i); s.clearBit(i); t.toggleBit(i);
      show(r, s, t, a.getBit(i), ~a, -a, a.findNext0(i), a.findNext1(i), a.popCount(), a.hammingDistance(b));
    }
    when "bezout" { gcd(r, a, b, s, t); show(r, a * s + b * t, b == 0 || (2 * r * s).cmpabs(b) <= 0 || s.cmpabs(1) == 0); }
    when "powMod" { powMod(r, a, k: uint * b * b, b); show(r); }
    when "prime" { show(a.probablyPrime(30) != primality.notPrime); nextPrime(r, a); show(r); }
    otherwise {
      apply(name, r, s, a, b, k);
      var x = a, y = b;
      apply(name, x, t, x, b, k);
      if x != r || t != s then write("differs over the first operand ");
      apply(name, y, t, a, y, k);
      if name != "root" && (y != r || t != s) then write("differs over the second operand ");
      show(r, s);
      if k != 0 { apply(name, r, s, a, k, k); show(r, s); }
    }
  }
  writeln();
}
