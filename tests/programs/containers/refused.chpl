use List, Map, Set;
class C {}
var locked: map(int, int, parSafe = true);
locked[1] = 2;
var owners: list(owned C);
owners.toArray();
const fixed: list(int) = 1..3;
fixed[0] = 2;
fixed.pushBack(4);
var words: list(string) = [1, 2];
var reals: set(real) = new set(int);
var endless = new list(1..);
