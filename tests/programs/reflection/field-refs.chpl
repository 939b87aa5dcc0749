use Reflection;

class Account {
  var balance: int;
  proc deposit(amount: int) { getFieldRef(this, "balance") += amount; }
}
const account = new Account(1);
account.deposit(10);
getFieldRef(account, 0) += 100;
writeln(getField(account, "balance"));
