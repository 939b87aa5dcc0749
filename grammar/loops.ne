# Loops, as statements and as expressions, and the `with` clause.

Loop ->
    "while" Condition Body            {% ([token, test, body]) => stmt.whileLoop(token, test, body) %}
  | "do" Statement "while" Expr ";"   {% ([token, body, , test]) => stmt.doWhile(token, body, test) %}
  | LoopHeader Body                   {% ([header, body]) => loop.statement(header, body) %}
  | "coforall" Index:? Expr With:? Body {% ([token, index, over, intents, body]) => loop.statement(loop.header(token, index, [over], intents), body) %}
  | "for" "param" Index Expr Body     {% ([token, , index, over, body]) => loop.paramLoop(token, index, over, body) %}
  | BracketHeader Statement           {% ([header, body]) => loop.statement(header, stmt.asBlock(body)) %}
  | Brackets Statement                {% ([header, body]) => loop.statement(header, stmt.asBlock(body)) %}

LoopExpr ->
    LoopHeader "do" Yielded           {% ([header, , yielded]) => loop.expression(header, yielded) %}
  | BracketHeader Yielded             {% ([header, yielded]) => loop.expression(header, yielded) %}
  | Brackets Yielded                  {% ([header, yielded]) => loop.expression(header, yielded) %}
  | "[" "]" Expr:?                    {% ([open, , body]) => loop.expression(loop.header(open, undefined, []), { body }) %}

LoopHeader -> ("for" | "foreach" | "forall") Index:? Expr With:?
                                      {% ([[token], index, over, intents]) => loop.header(token, index, [over], intents) %}

BracketHeader ->
    "[" Index Exprs With:? "]"        {% ([open, index, over, intents]) => loop.header(open, index, over, intents) %}
  | "[" ExprList With "]"             {% ([open, over, intents]) => loop.header(open, undefined, items(over), intents) %}

# Before an infix operator, as in `[1, 2] + 3`, the brackets are an array literal.
Brackets -> "[" ExprList "]"          {% unless([...op.infixTokens, ";"], ([open, over]) => loop.header(open, undefined, items(over))) %}

Index -> Expr "in"                    {% ([index]) => loop.index(index) %}

Yielded ->
    Expr                              {% ([body]) => ({ body }) %}
  | "if" Expr "then" Expr             {% unless(["else"], ([, filter, , body]) => ({ filter, body })) %}

With -> "with" "(" TaskIntentList ")" {% ([, , list]) => items(list) %}
TaskIntentList -> TaskIntent {% first %} | TaskIntentList "," TaskIntent {% append %}
TaskIntent ->
    (Intent | "var") (%name | "this") Annotation:? Initializer:?
                                      {% ([[intent], [name], type, init]) => loop.taskIntent(intent, name, type, init) %}
  | %combiner "reduce" %name          {% ([combiner, , name]) => loop.reduceIntent(expr.name(combiner), name) %}
  | Term "reduce" %name               {% ([combiner, , name]) => loop.reduceIntent(combiner, name) %}
