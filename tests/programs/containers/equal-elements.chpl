// Where two sets have equal elements, a result takes those of the left operand.
use Set;

record tagged: hashable {
  var id: int, tag: string;
  proc hash() do return id.hash();
}
operator tagged.==(a: tagged, b: tagged) do return a.id == b.id;

const two = new set(tagged, [new tagged(1, "two"), new tagged(2, "two")]), one = new set(tagged, [new tagged(1, "one")]);
writeln(two & one, one & two, one | two);
