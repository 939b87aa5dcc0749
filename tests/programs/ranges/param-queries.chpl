var up = 1..10, down = 1: int(8)..5: int(8) by -1, wide = 1..10 by 3;
param stride = up.stride, back = down.stride, alignment = up.alignment, isAligned = down.isAligned();
writeln((stride, back, alignment, isAligned), " ", back.type: string, " ", (wide.stride, wide.alignment, wide.isAligned()));
const same: range = 2..4 by up.stride;
writeln(same);

writeln((up.contains(ind = 3), up.indexOrder(ind = 3), up.orderToIndex(ord = 3), wide.offset(offset = 1),
         up.translate(offset = 1), up.expand(offset = 1), up.interior(offset = 1), up.exterior(offset = 1)));
writeln((up.contains(i = 3), up.indexOrder(i = 3), up.orderToIndex(order = 3), wide.offset(amount = 1),
         up.translate(amount = 1), up.expand(amount = 1), up.interior(amount = 1), up.exterior(amount = 1)));
writeln(up.contains([0, 1]));
