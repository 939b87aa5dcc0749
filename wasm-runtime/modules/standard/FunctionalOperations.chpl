// Methods that apply a procedure to each value of an iterator.

iter _iteratorRecord.map(fn) {
  for x in this do yield fn(x);
}

/* The values for which `fn` is true. */
iter _iteratorRecord.filter(fn) {
  for x in this do
    if fn(x) then yield x;
}

proc _iteratorRecord.consume(fn) {
  for x in this do fn(x);
}
