// Reads a list of orders from standard input as JSON, and adds up something from every field.
use IO, JSON, List, Report, Time;

record item { var price: real; var sizes: list(int); }
record order {
  var id: int, customer: string, note: string, paid: bool, position: 2*real;
  var tags: list(string), items: list(item);
}

var timer: stopwatch;
timer.start();
const orders = stdin.withDeserializer(jsonDeserializer).read(list(order));
var total = 0.0;
for each in orders {
  total += each.id + each.customer.size + each.note.size + each.paid: int + each.position(0) + each.position(1);
  for tag in each.tags do total += tag.size;
  for bought in each.items {
    total += bought.price;
    for size in bought.sizes do total += size;
  }
}
report(total, timer.elapsed());
