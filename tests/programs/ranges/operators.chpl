writeln(1..10 by 3, ", ", (1..10 by 3) by -1, ", ", 0..<10 by 4 align 1, ", ", 5.. # 3, ", ", ..5 # -2);
writeln((1..20 by 2)[1..20 by 3], ", ", (1..10)[4..], ", ", (..)[2..3], ", ", (1..10)[..<3]);
writeln((1..4) + 2, ", ", (1..4) - 1, ", ", (1..4).expand(1), ", ", (1..9).interior(-2), ", ",
        (1..9).exterior(2), ", ", (0..9 by 3).translate(1));
const r = 2..12 by -4;
writeln((r.first, r.last, r.low, r.high, r.lowBound, r.size, r.stride, r.alignment));
writeln((r.contains(8), r.contains(6), r.contains(4..12 by 8), r.indexOrder(4), r.orderToIndex(1)));
writeln((1..0 == 5..2, (1..5 by 2) == (1..6 by 2), 1..3 != (1..3 by -1),
         (1..).hasLast(), (3..2).isEmpty()));
writeln((r.strides, (1..).bounds, (1..2 by -1).strides, (1..2).hasUnitStride()));

var wide: range(strides = strideKind.any) = 1..3;
wide = 1..9 by -4;
writeln(wide, " ", (1..3): range(int(8)), " ", (1..3): string + "!");
try {
  wide.tryCast(range);
} catch e: IllegalArgumentError {
  writeln("the stride does not fit");
}
