# Operators. An expression is a flat, left-recursive chain of terms and operators, which
# src/syntax/build/operators.ts groups by Chapel's precedence table as the chain grows.
# A rule for each of the sixteen levels would make every term pay for all sixteen.
#
# `unless(tokens, action)` refuses a rule when one of the tokens comes next. It is how this
# grammar says "the longest reading wins".

ExprInput -> Expr %end                {% id %}

Expr ->
    Term                              {% unless(op.infixTokens, id) %}
  | Chain                             {% unless(op.infixTokens, ([chain]) => op.finish(chain)) %}
  | OpenEnded                         {% id %}
  | Pending OpenEnded                 {% ([pending, last]) => op.finish(op.chain(pending, last)) %}

# In `a.. - b` the sign belongs to the high bound. In `for i in 1.. {` the brace opens the body.
Chain ->
    Pending Term                      {% ([pending, term]) => op.chain(pending, term) %}
  | RangeOp                           {% unless(op.boundTokens, ([dots]) => op.lowBounded(undefined, dots)) %}
  | Pending RangeOp                   {% unless(op.boundTokens, ([pending, dots]) => op.unbounded(pending, dots)) %}
  | Left RangeOp                      {% unless(op.boundTokens, ([left, dots]) => op.lowBounded(left, dots)) %}

# A chain that awaits its next operand.
Pending ->
    Prefix                            {% ([token]) => op.prefix(undefined, token) %}
  | Pending Prefix                    {% ([pending, token]) => op.prefix(pending, token) %}
  | Left Infix                        {% ([left, token]) => op.infix(left, token) %}
  | Left RangeOp                      {% unless(["{"], ([left, dots]) => op.infix(left, dots)) %}

Left ->
    Term                              {% before(op.infixTokens, ([term]) => op.chain(undefined, term)) %}
  | Chain                             {% id %}

# A %combiner is an operator that `reduce` or `scan` follows.
Prefix ->
    ("+" | "-" | "!" | "~" | "implements") {% ([[token]]) => token %}
  | RangeOp                           {% unless(["{"], id) %}
  | %combiner ("reduce" | "scan")     {% ([combiner, [keyword]]) => op.reduction(combiner, keyword) %}

Infix -> ( "+" | "-" | "*" | "/" | "%" | "**" | "<<" | ">>" | "&" | "|" | "^" | "&&" | "||"
         | "==" | "!=" | "<" | "<=" | ">" | ">=" | ":" | "#" | "by" | "align" | "dmapped"
         | "reduce" | "scan" | "implements" ) {% ([[token]]) => token %}

RangeOp -> ".." {% id %} | "..<" {% id %}

# These take everything to their right, so they can only be the last operand of a chain.
OpenEnded ->
    "if" Expr "then" Expr "else" Expr {% ([token, test, , yes, , no]) => expr.ifExpr(token, test, yes, no) %}
  | LoopExpr                          {% id %}
  | Let                               {% id %}
  | ("try" | "try!") Expr             {% ([[token], operand]) => expr.tryExpr(token, operand) %}
  | Synchronizer Expr                 {% ([token, operand]) => expr.decorated(token, operand) %}
  | Synchronizer                      {% ([token]) => expr.name(token) %}
  | "?"                               {% ([token]) => expr.query(token) %}
  | ProcExpr                          {% id %}

Synchronizer -> ("sync" | "atomic") {% ([[token]]) => token %}

Let -> "let" VariableList "in" Expr   {% ([token, list, , body]) => expr.letExpr(token, items(list), body) %}

Exprs -> ExprList                     {% unless([","], ([list]) => items(list)) %}
ExprList -> Expr {% first %} | ExprList "," Expr {% append %}
