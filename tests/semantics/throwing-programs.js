// Random Chapel over the record R of counting.chpl. In a shape, each placeholder is filled in at random:
// VALUE is an expression of type R, TEST a condition and BODY some statements, and all of them can throw.
// `$x` is a new name. VALUE and BODY may use an earlier `var $r`; CLOSED is a BODY that uses no outer variable.

export const VALUES = [
  "makeEarly()",
  "keep(VALUE, VALUE)",
  "copyOf(VALUE, VALUE)",
  "defaulted(VALUE)",
  "last(VALUE, VALUE, VALUE)",
  "(if TEST then VALUE else VALUE)",
  "copyOf(both(VALUE)(1), VALUE)",
  "first([VALUE, VALUE])",
  "first(several())",
  "keep((new Pair(VALUE, VALUE)).b, VALUE)",
  "copyOf((new Late(VALUE)).a, VALUE)",
  "copyOf((new Checked(VALUE)).a, VALUE)",
  "open(new Box(VALUE))",
  "open(new LateBox(VALUE))",
  "copyOf((new shared CheckedBox(VALUE, VALUE)).b, VALUE)",
];

export const STATEMENTS = [
  // Variables and temporaries
  "var $r = VALUE; BODY",
  "var $r: R = VALUE; BODY look($r);",
  "const $a = VALUE, $b = VALUE; BODY",
  "const ref $a = VALUE; BODY look($a);",
  "var $a: R; if TEST { $a = VALUE; point(); } else { point(); $a = VALUE; } BODY",
  "var $a = VALUE; point(); var $b = $a; BODY",
  "var $a = VALUE; if TEST { keep($a, VALUE); } else { BODY }",
  "var $r = VALUE; $r = VALUE;",
  "look(VALUE);",
  "copyOf(VALUE, VALUE);",
  "var $a, $b: R; fill($a, $b); BODY",
  "var $a = VALUE, $b = VALUE; fill($a, $b); look($a);",
  "var $a = VALUE; change($a, VALUE); look($a);",
  "if TEST && keep(VALUE, VALUE).id > 0 || VALUE.id > 0 { BODY }",
  "const ref $a = if TEST then VALUE else VALUE; BODY look($a);",
  // Tuples
  "var $t = (VALUE, VALUE, VALUE); BODY",
  "var $t = (VALUE, (VALUE, TEST), VALUE); var $u = $t; point(); look($t(0));",
  "var ($a, $b) = (VALUE, VALUE); BODY",
  "var ($a, _) = both(VALUE); BODY",
  "var $a = VALUE, $b = VALUE; ($a, $b) = (VALUE, VALUE);",
  "var $t: 2*R = both(VALUE); last((...$t), VALUE);",
  "var $a: R; var $b: R; ($a, $b) = both(VALUE);",
  "const ($a, ($b, _)) = (VALUE, (VALUE, VALUE)); BODY",
  "for ($a, $b) in [(VALUE, VALUE), both(VALUE)] { BODY }",
  "for $a in (VALUE, VALUE) { BODY }",
  // Arrays
  "var $A = [VALUE, VALUE, VALUE]; BODY",
  "var $A: [1..2] R = [VALUE, VALUE]; BODY",
  "var $A: [1..2] R = VALUE; BODY",
  "var $A = [[VALUE, VALUE], [VALUE, VALUE]];",
  "var $A = [1 => VALUE, 2 => VALUE];",
  "var $A = for 1..3 do VALUE; BODY",
  "var $A: [1..3] R = for 1..3 do VALUE;",
  "var $A = for $i in 1..3 do if TEST then VALUE;",
  "var $A = for 1..2 do (VALUE, VALUE);",
  "var $A = forall 1..3 do VALUE; BODY",
  "var $A: [1..3] R = [1..3] make();",
  "var $A = some(VALUE); BODY",
  "var $A: [1..3] R = some(VALUE);",
  "var $A: [1..3] R; look($A[1]); $A = some(VALUE);",
  "var $A = keep(several(), VALUE);",
  "var $A: [1..2] R = for $i in 1..2 do VALUE; var $B: [1..2] R = keep($A, VALUE);",
  "var $A: [1..2, 1..2] R = for 1..4 do VALUE;",
  "var $A = [VALUE, VALUE; VALUE, VALUE];",
  "var $A = for 1..2 do [VALUE, VALUE];",
  "var $A: [1..2] [1..2] R = for 1..2 do several();",
  "var $A: [1..2] R = (VALUE, VALUE);",
  "var $A = foreach 1..3 do VALUE;",
  "var $A = [$i in 1..3] if TEST then make();",
  "var $A = for $a in some(VALUE) do keep($a, VALUE);",
  "var $A = forall ($a, $b) in zip(several(), several()) do keep($a, $b);",
  "var $n = + reduce (for $a in some(VALUE) do $a.id);",
  "var $n = + reduce [1..3] make().id;",
  "var $D = {1..1}; var $A: [$D] R = VALUE; $D = {1..3}; BODY",
  // Loops and iterators
  "for 1..2 { BODY }",
  "for $i in 1..3 { var $r = VALUE; if $i == 1 then continue; BODY if TEST then break; }",
  "var $i = 0; while $i < 2 && VALUE.id > 0 { $i += 1; BODY }",
  "do { var $r = VALUE; BODY } while keep($r, VALUE).id < 0;",
  "for $a in some(VALUE) { look($a); BODY }",
  "for $a in some(VALUE) { BODY if TEST then break; }",
  "for ($a, $i) in zip(some(VALUE), 1..) { point(); if $i == 2 then break; }",
  "for ($a, $b) in zip(some(VALUE), some(VALUE)) { look($b); BODY }",
  "for $a in nested(2) { look($a); point(); }",
  "for $a in [VALUE, VALUE] { look($a); BODY }",
  "iter $items() throws { CLOSED yield make(); CLOSED } for $a in $items() { BODY }",
  "for param $i in 0..1 { var $r = VALUE; BODY }",
  "label $outer for 1..2 { var $r = VALUE; for $a in some(VALUE) { if TEST then continue $outer; else break $outer; } }",
  "iter $items() throws { try { var $a = make(); yield make(); point(); } catch { yield make(); } } for $b in $items() { BODY }",
  "iter $items() throws { yield (make(), make()); } for ($a, _) in $items() { BODY }",
  "iter $items() ref throws { var $a = make(); yield $a; point(); } for $b in $items() { BODY }",
  // Returns
  "proc $f() throws { var $a = make(), $b = make(); CLOSED if TEST then return $a; return keep($b, make()); } $f();",
  "proc $f(in $a: R) throws { for $b in some($a) { if TEST then return $b; } return make(); } look($f(VALUE));",
  "proc $f(): (R, R) throws { var $a = make(); defer look($a); return (keep($a, make()), make()); } var $t = $f();",
  "proc $f(): [1..2] R throws { return for 1..2 do make(); } var $A = $f();",
  "proc $f(out $t: 2*R) throws { $t = (make(), make()); point(); } var $u: 2*R; $f($u);",
  "proc $f(out $A: [1..2] R) throws { $A[1] = make(); point(); } var $B: [1..2] R; $f($B);",
  "proc $f(in ($a, $b): 2*R, in $c: R) throws { point(); } $f((VALUE, VALUE), VALUE);",
  "proc $f() throws { try { var $a = make(); return keep($a, make()); } catch { return make(); } } $f();",
  "const $f = proc(in $a: R) throws { point(); return $a; }; look($f(VALUE));",
  // Records and classes
  "var $p = new Pair(VALUE, VALUE); var $q = $p; BODY $p = $q;",
  "var $p = new Late(VALUE); BODY",
  "var $p = new Checked(VALUE); BODY",
  "var $p = new Guarded(VALUE); $p = new Guarded(VALUE);",
  "var $p = new Box(VALUE); BODY $p = new LateBox(VALUE);",
  "var $p: owned Box? = new CheckedBox(VALUE, VALUE); var $q = $p; BODY",
  "var $p = new shared Box(VALUE); { var $q = $p; BODY } look($p.a);",
  "var $t = (new Box(VALUE), new shared LateBox(VALUE)); BODY",
  "var $A = for 1..2 do new LateBox(VALUE);",
  "var $p = new unmanaged LateBox(VALUE); defer delete $p; BODY",
  "var $p = if TEST then new Box(VALUE): owned Box? else nil; BODY",
  "if const $p = new Box(VALUE): owned Box? { BODY }",
  "var $p: shared Box = shared.adopt(new LateBox(VALUE)); BODY",
  "var $p = new Box(VALUE): owned LateBox;",
  "var $p = new LateBox(VALUE): owned Box; var $q = $p: owned LateBox; BODY",
  "record $T { var $a: R; var $A: [1..2] R; } var $p = new $T(VALUE, several()); var $q = $p; BODY",
  "record $T { var $a: R; proc init() throws { init this; $a = make(); } } var $t = (new $T(), new $T());",
  "record $T { var $a: R; proc init(in $b: R) throws { $a = $b; } proc init() throws { this.init(new R()); point(); } } var $p = new $T();",
  "var $A = [new Late(VALUE), new Late(VALUE)];",
  "union $U { var $a: R; var $n: int; } var $u: $U; $u.$a = VALUE; point(); $u.$n = 1; BODY",
  // Control
  "{ BODY } BODY",
  "if TEST { BODY } else { BODY }",
  "select VALUE.id { when 0 { point(); } otherwise { BODY } }",
  "var $a = VALUE; defer { var $b = $a; look($a); } BODY",
  "try { BODY } catch { BODY }",
  "try { BODY } catch $e: Thrown { look($e.payload); BODY throw $e; }",
  "try { BODY } catch $e: IllegalArgumentError { point(); }",
  "try { var $r = VALUE; throw new Thrown(VALUE); } catch $e: Thrown { BODY }",
  "record $M: contextManager { var $a: R; proc ref enterContext() throws { return make(); } proc ref exitContext(in $e: owned Error?) throws { if $e then throw $e; point(); } } manage new $M(VALUE) as $b { BODY }",
  // Tasks
  "var $a = VALUE; coforall 1..2 with (in $a) { look($a); CLOSED }",
  "var $a = VALUE; cobegin with (const in $a) { { CLOSED } look(keep($a, make())); }",
  "var $a = VALUE; sync { begin with (in $a) { look($a); CLOSED } point(); }",
  "var $a = VALUE; forall 1..3 with (in $a) { look($a); CLOSED }",
  "forall 1..3 with (var $a = make(), var $b = make()) { look($a); CLOSED }",
  "coforall $a in some(VALUE) { look($a); point(); }",
  "forall $a in several() { look($a); point(); }",
  "var $n = 0; forall 1..3 with (+ reduce $n) { $n += make().id; CLOSED }",
  "[$a in some(VALUE)] point();",
  "var $a = VALUE; sync for $b in some($a) do begin with (in $b) { look($b); point(); }",
  "var $a = VALUE; serial { cobegin with (in $a) { point(); look(make()); } }",
  "var $a = VALUE; on here { var $b = $a; CLOSED }",
  "var $a = VALUE; foreach 1..2 with (in $a) { look($a); CLOSED }",
];

/** `below` is a source of random numbers. `depth` is how many more shapes may nest. */
export function programWriter(below) {
  const pick = (items) => items[below(items.length)];
  let names = 0;

  function value(depth, variables) {
    if (depth > 0 && below(2)) return fill(pick(VALUES), depth - 1, variables);
    return variables.length > 0 && below(2) ? pick(variables) : pick(["make()", "make()", "new R()"]);
  }

  const body = (depth, variables) =>
    depth > 0 ? fill(pick(STATEMENTS), depth - 1, variables) : `look(${value(0, variables)}); point();`;

  function fill(shape, depth, variables = []) {
    const suffix = names++;
    return shape
      .replace(/VALUE|TEST|BODY|CLOSED/g, (placeholder, offset) => {
        const isDeclared = /var \$r\b[^;]*;[^}]*$/.test(shape.slice(0, offset));
        const visible = isDeclared ? [...variables, `r${suffix}`] : variables;
        if (placeholder === "TEST") return pick(["yes()", "no()"]);
        if (placeholder === "BODY" || placeholder === "CLOSED")
          return body(depth, placeholder === "BODY" ? visible : []);
        const text = value(depth, visible);
        return shape[offset + placeholder.length] === "." ? `(${text})` : text;
      })
      .replace(/\$(\w+)/g, `$1${suffix}`);
  }

  return { fill, body: (depth) => body(depth, []) };
}
