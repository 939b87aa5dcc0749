// The methods that every union has.

/* The position of the active field, or -1 if there is none. */
inline proc (union).getActiveIndex(): int do return __primitive("unionTag", this);

/* Calls the visitor at the active field's position with that field. */
proc (union).visit(visitors...) {
  if visitors.size != __primitive("numFields", this.type) then
    compilerError("'visit' needs one visitor for each field of '", this.type: string, "'");
  for param i in 0..<visitors.size do
    if getActiveIndex() == i then visitors(i)(__primitive("field", this, i));
}

/* Calls the one visitor with the active field, whichever that is. */
proc (union).visitOne(visitor) {
  for param i in 0..<__primitive("numFields", this.type) do
    if getActiveIndex() == i then visitor(__primitive("field", this, i));
}
