// An associated type is reached from the type and from a value, whichever declares it.
interface Store {
  type item;
  proc Self.put(value: item);
}

record Shelf {
  var name;
  proc item type do return name.type;
  proc put(value: item) do writeln(name, " holds ", value);
}

implements Store(Shelf(string));

proc fill(store: ?S, value: S.item) where S implements Store do store.put(value);
fill(new Shelf("top"), "jam");
