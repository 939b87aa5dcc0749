// `write`, `writeln` and `writef` are visible in every program.
// This module exists so that IO can offer them too, as in `IO.writeln`.
