use Collection, CopyAggregation, List;

class Shelf: CollectionImpl(?) {
  var items: list(eltType);

  proc init(type eltType) do super.init(eltType);

  override proc add(elt: eltType): bool {
    if items.size == 4 then return false;
    items.pushBack(elt);
    return true;
  }

  override proc remove(): (bool, eltType) {
    var absent: eltType;
    return if items.isEmpty() then (false, absent) else (true, items.popBack());
  }

  override iter these(): eltType {
    for item in items do yield item;
  }
}

const shelf = new Shelf(int), any: borrowed CollectionImpl(int) = shelf;
any += 7;
writeln(any.addBulk(1..10), " ", any.size, " ", any.contains(3), " ", any.contains(4), " ", any.removeBulk(2));
writeln(any.removeBulk(1), " ", any.isEmpty());
any.clear();
writeln(any.getSize(), " ", any.removeBulk(3).size);

const A = [i in 0..5] i * i;
var reversed, scattered: [0..5] int;
forall (r, i) in zip(reversed, 0..) with (var agg = new SrcAggregator(int)) do agg.copy(r, A[5 - i]);
forall i in 0..5 with (ref scattered, var agg = new DstAggregator(int)) {
  agg.copy(scattered[i * 5 % 6], i);
  agg.flush(freeBuffers = true);
}
writeln(reversed, "; ", scattered);
