// What a program's `extern` declarations mean: `C_name` stands for the C function, constant or type `name`.
// A program may declare a function with other types than C's, so each takes any and converts them as C would.

private use CTypes;
public use CLibraryLimits, CLibraryMath, CLibraryRandom, CLibraryStdio, CLibraryStdlib, CLibraryString, CLibraryTime;

// How the compiler passes the formals of an `extern proc` on, and takes its result.

inline proc valueForC(const ref x) {
  if chpl_isText(x.type) then return x.c_str();
  else if isArrayType(x.type) then return c_ptrTo(x);
  else if isSubtype(x.type, c_array(?)) then return x: c_ptr(x.eltType);
  else return x;
}

inline proc addressForC(const ref x) {
  if isArrayType(x.type) || isSubtype(x.type, c_array(?)) then return valueForC(x);
  else return c_addrOf(x);
}

inline proc valueFromC(type t, x): t do return x: t;
