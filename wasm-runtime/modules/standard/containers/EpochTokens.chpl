// Chapel's lock-free containers put off freeing memory, and hand each task a token that says when it
// is safe. Ours take a lock and free memory at once, so a token has nothing to hold.

@sealed
class TokenWrapper {}

/* A class type made nilable, so that it has a value to stand for "no element". */
proc chpl_optional(type t) type do return if isClassType(t) then t? else t;
