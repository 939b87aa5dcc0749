// What a program's `extern` declarations mean: `C_name` stands for the C function, constant or type `name`.

private use CTypes;
private import Math;

// How the compiler passes the formals of an `extern proc` on, and takes its result.
inline proc valueForC(x) do return x;
inline proc addressForC(ref x) do return c_addrOf(x);
inline proc valueFromC(type t, x): t do return x: t;

param C_FLT_EPSILON = 0x1p-23: real(32);

inline proc C_sqrt(x): real do return Math.sqrt(x: real);
