# Modules, and the statements that bring their symbols into scope.

ModuleStatement ->
    "module" %name Block              {% ([token, name, body]) => modules.declare(token, name, body) %}
  | "include" ("public" | "private"):? "prototype":? "module" %name ";"
                                      {% ([token, visibility, prototype, , name]) => modules.include(token, visibility?.[0], prototype, name) %}
  | "use" UseList ";"                 {% ([token, list]) => modules.use(token, items(list)) %}
  | "use" UseList Limitation ";"      {% ([token, { last, rest }, limitation]) => modules.use(token, [...items(rest), { ...last, limitation }]) %}
  | "import" ImportList ";"           {% ([token, list]) => modules.use(token, items(list)) %}
  | "require" Exprs ";"               {% ([token, files]) => modules.requireStmt(token, files) %}

Path -> PathStart {% first %} | Path "." %name {% append %}
PathStart -> %name {% id %} | "this" {% id %}
Alias -> "as" %name                   {% ([, name]) => name.text %}

UseList -> Used {% first %} | UseList "," Used {% append %}
Used -> Path Alias:?                  {% ([path, alias]) => modules.clause(items(path), alias) %}

ImportList -> Imported {% first %} | ImportList "," Imported {% append %}
Imported ->
    Used                              {% id %}
  | Path "." Operator                 {% ([path, , operator]) => modules.clause([...items(path), operator]) %}
  | Path "." "{" RenameList ",":? "}" {% ([path, , , list]) => modules.clause(items(path), undefined, modules.only(items(list))) %}

Limitation ->
    "only" RenameList:?               {% ([, list]) => modules.only(items(list)) %}
  | "except" RenameList               {% ([, list]) => modules.except(items(list)) %}

RenameList -> Rename {% first %} | RenameList "," Rename {% append %}
Rename -> (%name | "this" | Operator) Alias:? {% ([[name], alias]) => modules.rename(name, alias) %}
