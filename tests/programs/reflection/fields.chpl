use Reflection;
class Base { var id = 1; }
class Derived: Base { var label_ = "x"; }
record box { type t; param size: int; var contents: t; }

const object = new Derived();
for param i in 0..<getNumFields(Derived) do writeln(getFieldName(Derived, i), " = ", getField(object, i));

var b = new box(real, 2, 1.5);
getFieldRef(b, "contents") += 1;
writeln(getField(b, "t"): string, " ", getField(b, 1), " ", getField(b, "contents"));
writeln(hasField(b.type, "size"), " ", hasField(b.type, "absent"), " ", getFieldIndex(b.type, "contents"));
writeln(isFieldBound(box(int, ?), "t"), " ", isFieldBound(box(int, ?), "size"), " ", isFieldBound(b.type, 1));
