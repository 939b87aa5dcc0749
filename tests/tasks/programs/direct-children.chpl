// Cobegin and coforall wait for their children, but not for those tasks' begins.
var go: sync bool, children, late: atomic int;
sync {
  cobegin { children.add(1); { children.add(1); begin { go.readFF(); late.add(1); } } }
  coforall 1..5 { children.add(1); begin { go.readFF(); late.add(1); } }
  writeln(children.read(), " ", late.read());
  go.writeEF(true);
}
writeln(late.read());
