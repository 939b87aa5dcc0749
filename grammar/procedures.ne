# Procedures, iterators, operators and procedure types.

Proc ->
    Heading Formals:? Result Clauses Body {% ([heading, formals, result, clauses, body]) => proc.declare(heading, formals, result, clauses, body) %}
  | Heading Formals:? Result Clauses ";"  {% ([heading, formals, result, clauses]) => proc.declare(heading, formals, result, clauses) %}

Heading ->
    ("proc" | "iter") Intent:? Receiver:? (%name | "this") {% ([[token], intent, receiver, [name]]) => proc.heading(token, intent, receiver, name) %}
  | "operator" Intent:? Receiver:? (Operator | %name) {% ([token, intent, receiver, [name]]) => proc.heading(token, intent, receiver, name) %}

Receiver ->
    (%name | Manager | Synchronizer | TypeKind) "." {% ([[token]]) => ({ type: expr.name(token), isExpr: false }) %}
  | "(" Expr ")" "."                  {% ([, type]) => ({ type, isExpr: true }) %}

Operator -> ( "+" | "-" | "*" | "/" | "%" | "**" | "<<" | ">>" | "&" | "|" | "^" | "~" | "!"
            | "==" | "!=" | "<" | "<=" | ">" | ">=" | ":" | "#" | "by" | "align"
            | "=" | "<=>" | %compoundAssign ) {% ([[token]]) => token %}

Intent ->
    ("in" | "out" | "inout" | "ref" | "const" | "param" | "type") {% ([[token]]) => token %}
  | "const" ("in" | "ref")            {% ([token, [second]]) => decl.twoWords([token, second]) %}

Formals -> "(" FormalList:? ")"       {% ([, list]) => items(list) %}
FormalList -> Formal {% first %} | FormalList "," Formal {% append %}
Formal ->
    Attributes:? Intent:? Pattern Annotation:? Initializer:? {% ([, intent, pattern, type, value]) => proc.formal(intent, pattern, type, value) %}
  | Attributes:? Intent:? Pattern Annotation:? "..." Expr:?  {% ([, intent, pattern, type, , count]) => proc.variadic(intent, pattern, type, count) %}

# Braces after a procedure type are its body, except in `proc f(): proc() {`, where they are `f`'s.
Result ->
    Intent:? Annotation:? "throws":?  {% unless(["throws"], ([intent, type, throws]) => proc.result(intent, type, throws) ?? reject) %}
  | Intent:? ":" ProcType             {% before(["{"], ([intent, , type]) => proc.result(intent, type)) %}

Clauses ->
    null                              {% () => ({}) %}
  | "where" Expr Lifetime:?           {% ([, where, lifetime]) => ({ where, lifetime }) %}
  | Lifetime ("where" Expr):?         {% ([lifetime, clause]) => ({ where: clause?.[1], lifetime }) %}

Lifetime -> "lifetime" Constraint {% ([, first]) => [first] %} | Lifetime "," Constraint {% ([list, , next]) => [...list, next] %}
Constraint ->
    "return" Lived                    {% ([, right]) => ({ op: "return", right }) %}
  | Lived ("=" | "==" | "<" | "<=" | ">" | ">=") Lived {% ([left, [op], right]) => ({ op: op.text, left, right }) %}
Lived -> (%name | "this")             {% ([[token]]) => token.text %}

ProcExpr ->
    "proc" Formals Result Block       {% ([token, formals, result, body]) => proc.anonymous(token, formals, result, body) %}
  | "lambda" Formals Result Block     {% ([token, formals, result, body]) => proc.anonymous(token, formals, result, body) %}
  | ProcType                          {% unless(["{"], id) %}

ProcType -> "proc" "(" TypeFormalList:? ")" Result {% unless([":", "const", "ref", "param", "type"], ([token, , list, , result]) => proc.anonymous(token, items(list), result)) %}

TypeFormalList -> TypeFormal {% first %} | TypeFormalList "," TypeFormal {% append %}
TypeFormal ->
    Intent:? %name Annotation         {% ([intent, name, type]) => proc.formal(intent, expr.name(name), type) %}
  | Intent:? Term                     {% ([intent, type]) => proc.unnamedFormal(intent, type) %}
