// Deadlock: each task waits for the other.
// The program does not hang. It says where they wait.

var left, right: sync bool;

cobegin {
  {
    left.readFE();
    right.writeEF(true);
  }
  {
    right.readFE();
    left.writeEF(true);
  }
}
