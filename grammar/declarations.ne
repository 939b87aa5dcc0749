# Modifiers, variables and types.

Declaration -> Modified {% id %} | Attributes Modified {% ([list, declared]) => modifier.attributed(items(list), declared) %}

Modified ->
    Variables                         {% id %}
  | Proc                              {% id %}
  | TypeDeclaration                   {% id %}
  | ModuleStatement                   {% id %}
  | Modifier Modified                 {% ([token, declared]) => modifier.modified(token, declared) %}
  | ("extern" | "export") LinkName Modified {% ([[token], name, declared]) => modifier.linked(token, name, declared) %}

LinkName ->
    Term                              {% id %}
  | LinkName "+" Term                 {% ([left, { at }, right]) => ({ kind: "binary", at, op: "+", left, right }) %}

Modifier -> ("public" | "private" | "config" | "extern" | "export" | "inline" | "override" | "prototype")
                                      {% ([[token]]) => token %}

Attributes -> Attribute {% first %} | Attributes Attribute {% append %}
Attribute ->
    "pragma" %string                  {% ([, text]) => ({ name: "pragma", actuals: [{ value: literal.string(text) }] }) %}
  | "@" Path                          {% unless(["(", "string"], ([, path]) => modifier.attribute(items(path), [])) %}
  | "@" Path %string                  {% ([, path, text]) => modifier.attribute(items(path), [{ value: literal.string(text) }]) %}
  | "@" Path "(" Actuals ")"          {% ([, path, , actuals]) => modifier.attribute(items(path), actuals) %}

Variables -> Storage VariableList ";" {% ([storage, list]) => decl.variables(storage, items(list)) %}
Storage ->
    ("var" | "const" | "ref" | "param" | "type") {% ([[token]]) => token %}
  | "const" "ref"                     {% decl.twoWords %}

VariableList -> Variable {% first %} | VariableList "," Variable {% append %}
Variable -> Pattern Annotation:? Initializer:? {% ([pattern, type, init]) => decl.variable(pattern, type, init) %}
  | Pattern Annotation:? "=" ShortProc {% ([pattern, type, , init]) => decl.variable(pattern, type, init) %}
# Anywhere else, the `do` could also belong to a statement whose head ends in a procedure type.
ShortProc -> "proc" Formals Result "do" Statement {% ([token, formals, result, , body]) => proc.anonymous(token, formals, result, stmt.asBlock(body)) %}
Annotation -> ":" Expr                {% ([, type]) => loop.asType(type) %}
Initializer -> "=" Expr               {% ([, value]) => value %}

# Reserved names are let through here so that the error can say that they are reserved.
Pattern ->
    (%name | "this" | "true" | "false") {% ([[token]]) => expr.name(token) %}
  | "(" PatternList ",":? ")"         {% ([open, list]) => decl.tuplePattern(open, items(list)) %}
PatternList -> Pattern {% first %} | PatternList "," Pattern {% append %}

TypeDeclaration ->
    ("record" | "class" | "union") %name Parents:? Block
                                      {% ([[token], name, parents, body]) => decl.aggregate(token, name, parents, body) %}
  | "enum" %name "{" ConstantList ",":? "}" {% ([token, name, , list]) => decl.enumType(token, name, items(list)) %}
  | "interface" %name InterfaceFormals:? Block {% ([token, name, formals, body]) => decl.interfaceType(token, name, formals, body) %}
  | "forwarding" Expr Limitation:? ";" {% ([token, target, limitation]) => decl.forwarding(token, target, limitation) %}
  | "forwarding" Variables            {% ([token, field]) => decl.forwardingField(token, field) %}

Implements ->
    "implements" %name "(" Actuals ")" ";" {% ([token, name, , actuals]) => decl.implementsStmt(token, name, actuals) %}
  | Term "implements" %name ("(" Actuals ")"):? ";" {% ([type, , name, rest]) => decl.implementsStmt(type, name, [{ value: type }, ...(rest?.[1] ?? [])]) %}

Parents -> ":" Exprs                  {% ([, parents]) => parents %}

ConstantList -> Constant {% first %} | ConstantList "," Constant {% append %}
Constant -> Attributes:? %name Initializer:? {% ([list, name, value]) => decl.enumConstant(name, value, list && items(list)) %}

InterfaceFormals -> "(" NameList ")"  {% ([, list]) => items(list) %}
NameList -> %name {% first %} | NameList "," %name {% append %}
