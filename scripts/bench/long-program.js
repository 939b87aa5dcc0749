// Writes a Chapel program of any length. All of it is reached, and no two of its parts are the same.

function part(n) {
  return `record point${n} {
  var x, y: real;
  proc length() do return sqrt(x * x + y * y) + ${n};
}

proc work${n}(size: int) {
  var A: [1..size] real;
  forall i in 1..size do A[i] = new point${n}(i, ${n}).length();
  var total = + reduce A, steps: atomic int;
  coforall task in 1..2 do steps.add(task + ${n});
  for i in 1..size {
    if i % ${2 + (n % 7)} == 0 then total += A[i] / ${n};
    else total -= i;
  }
  while total > ${1000 + n} do total /= 2;
  return total + steps.read();
}

writeln("part ${n}: ", work${n}(${10 + (n % 5)}));

`;
}

export function longProgram(lines) {
  const count = Math.round(lines / (part(1).split("\n").length - 1));
  return Array.from({ length: count }, (_, i) => part(i + 1)).join("");
}
