# Terms: what binds tighter than any prefix or infix operator.

Term ->
    Postfix                           {% unless([".", "(", "[", "!", "?"], id) %}
  | Manager Term                      {% ([token, operand]) => expr.decorated(token, operand) %}
  | "sparse" Term                     {% ([token, operand]) => expr.decorated(token, operand) %}

Postfix ->
    %name                             {% ([token]) => expr.name(token) %}
  | Primary                           {% id %}
  | Postfix Suffix                    {% ([operand, suffix]) => expr.suffixed(operand, suffix) %}

Suffix ->
    "." %name                         {% ([token, member]) => ({ token, member }) %}
  | "(" Actuals ")"                   {% ([token, actuals]) => ({ token, actuals }) %}
  | "[" Actuals "]"                   {% ([token, actuals]) => ({ token, actuals }) %}
  | ("!" | "?")                       {% ([[token]]) => ({ token }) %}

Primary ->
    %number                           {% ([token]) => literal.number(token) %}
  | %string                           {% ([token]) => literal.string(token) %}
  | %cString                          {% ([token]) => literal.cString(token) %}
  | ("true" | "false")                {% ([[token]]) => literal.bool(token) %}
  | ("this" | TypeKind)               {% ([[token]]) => expr.name(token) %}
  | Manager                           {% unless(["(", "["], ([token]) => expr.name(token)) %}
  | %query                            {% ([token]) => expr.query(token) %}
  | "(" Expr ")"                      {% ([, inner]) => inner %}
  | "(" Expr "," ")"                  {% ([open, only]) => expr.listing("tuple", open, [only]) %}
  | "(" Expr "," ExprList ",":? ")"   {% ([open, head, , rest]) => expr.listing("tuple", open, [head, ...items(rest)]) %}
  | "(" "..." Expr ")"                {% ([open, , tuple]) => expr.expansion(open, tuple) %}
  | "{" ExprList ",":? "}"            {% ([open, list]) => expr.listing("domain", open, items(list)) %}
  | "zip" "(" Exprs ")"               {% ([token, , iterands]) => expr.listing("zip", token, iterands) %}
  | ArrayLiteral                      {% unless(["(", "[", "!", "?"], id) %}
  | New                               {% unless(["(", "?", "."], id) %}
  | New "?"                           {% unless(["(", "."], ([made]) => expr.nilable(made)) %}
  | NewMember                         {% before(["("], id) %}
  | "new" Manager:? NewType           {% before([";", ",", ")"], ([token]) => expr.newWithoutActuals(token)) %}

Manager -> ("owned" | "shared" | "borrowed" | "unmanaged") {% ([[token]]) => token %}

TypeKind -> ("record" | "class" | "enum" | "union") {% ([[token]]) => token %}

# The last parentheses in a row hold the actuals of `new`: `new R(int)(1)` makes an `R(int)`.
New ->
    "new" Manager:? NewType "(" Actuals ")" {% ([token, manager, type, , actuals]) => expr.newExpr(token, manager, type, actuals) %}
  | New "?":? "(" Actuals ")"         {% ([made, mark, , actuals]) => expr.newOfInstance(made, mark, actuals) %}

# Only a method call may follow without parentheses around the `new`.
NewMember -> New "?":? "." %name      {% ([made, mark, token, member]) => expr.suffixed(mark ? expr.nilable(made) : made, { token, member }) %}

NewType ->
    (%name | "this")                  {% ([[token]]) => expr.name(token) %}
  | "(" Expr ")"                      {% ([, type]) => type %}
  | NewType "." %name                 {% ([type, token, member]) => expr.suffixed(type, { token, member }) %}
  | NewType "[" Actuals "]"           {% ([type, token, actuals]) => expr.suffixed(type, { token, actuals }) %}
  | NewType "?"                       {% ([type, token]) => expr.suffixed(type, { token }) %}

Actuals -> null {% () => [] %} | ActualList {% unless([","], ([list]) => items(list)) %}
ActualList -> Actual {% first %} | ActualList "," Actual {% append %}
Actual ->
    Expr                              {% ([value]) => ({ value }) %}
  | %name "=" Expr                    {% ([name, , value]) => ({ name: name.text, value }) %}

# A literal cannot be indexed or called: `[D] (int, int)` and `[D] [E] int` are array types.
ArrayLiteral ->
    "[" ExprList ",":? "]"            {% ([open, list]) => literal.array(open, items(list)) %}
  | "[" Rows "]"                      {% ([open, rows]) => literal.shaped(open, items(rows)) %}
  | "[" Rows ExprList ",":? "]"       {% ([open, rows, last]) => literal.shaped(open, [...items(rows), literal.row(last, 0)]) %}
  | "[" EntryList ",":? "]"           {% ([open, list]) => literal.associative(open, items(list)) %}

Rows -> Row {% first %} | Rows Row {% append %}
Row -> ExprList ",":? Semicolons      {% ([list, , count]) => literal.row(list, count) %}
Semicolons -> ";" {% () => 1 %} | Semicolons ";" {% ([count]) => count + 1 %}

EntryList -> Entry {% first %} | EntryList "," Entry {% append %}
Entry -> Expr "=>" Expr               {% ([key, , value]) => ({ key, value }) %}
