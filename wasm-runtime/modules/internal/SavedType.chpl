// The hidden field in which a record or class keeps the domain of an array type that one of its `type` fields holds.

record chpl_savedType {
  type t;
  var cell: chpl_ptr(void);

  proc init(type t, cell: chpl_ptr(void)) {
    this.t = t;
    this.cell = cell;
  }

  proc init=(other: chpl_savedType(?)) {
    this.t = other.t;
    this.cell = if other.isLost then other.cell else chpl_saveEltType(other.chpl_get);
  }

  proc deinit() do if !isLost then chpl_dropEltType(t, cell);

  proc isLost do return cell == nil;

  proc keptCell {
    if isLost then halt("the domain of this array type was lost on its way through another type");
    return cell;
  }

  proc chpl_get type do return chpl_savedEltType(t, keptCell);

  // Assignment leaves the type of its target as it is.
  operator =(ref target: chpl_savedType(?), source: chpl_savedType(?)) {}
}

proc chpl_saveType(type t) do return new chpl_savedType(t, chpl_saveEltType(t));

// For a type that came without its domain, which matters only if an array is made from the field.
proc chpl_saveLostType(type t) {
  var nowhere: chpl_ptr(void);
  return new chpl_savedType(t, nowhere);
}
