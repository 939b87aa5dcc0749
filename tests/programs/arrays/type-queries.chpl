const up = {1..3}, down = {1..3 by -1}: domain(1, strides = strideKind.negOne);
param upward = up.stride, downward = down.stride;
writeln(upward, " ", downward, " ", {1..9 by 2}.stride, " ", {1..2, 1..2}.stride);

proc indicesOf(type t) do return t.domain;
writeln(indicesOf([1..3] real), " ", indicesOf([up] [0..1] int), " ", [4, 5].type.domain);
