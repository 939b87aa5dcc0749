// Second names for the formals of range methods. Chapel does not have them, but released programs may.

@lastResort inline proc range.contains(i: idxType): bool do return contains(ind = i);
@lastResort inline proc range.indexOrder(i: idxType): int do return indexOrder(ind = i);
@lastResort inline proc range.orderToIndex(order: integral): idxType do return orderToIndex(ord = order);
@lastResort inline proc range.offset(amount: integral) do return this.offset(offset = amount);
@lastResort inline proc range.translate(amount: integral) do return translate(offset = amount);
@lastResort inline proc range.expand(amount: integral) do return expand(offset = amount);
@lastResort inline proc range.interior(amount: integral) do return interior(offset = amount);
@lastResort inline proc range.exterior(amount: integral) do return exterior(offset = amount);
