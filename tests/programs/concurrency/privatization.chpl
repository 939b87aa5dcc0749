class Counter {
  var pid, count: int;
  proc init() {
    init this;
    pid = _newPrivatizedClass(this);
  }
  proc mine do return chpl_getPrivatizedCopy(this.type, pid);
}

const counter = new unmanaged Counter(), pid = counter.pid;
for loc in Locales do on loc do chpl_getPrivatizedCopy(unmanaged Counter, pid).count += 2;
writeln(counter.mine.count);
_freePrivatizedClass(pid, counter);
delete counter;
