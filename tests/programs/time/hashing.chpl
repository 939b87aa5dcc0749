// Equal times are one member of a set.
use Set, Time;

var times: set(time), moments: set(dateTime);
for seconds in [5, 5, 6] {
  times.add(new time(1, 2, seconds));
  moments.add(new dateTime(2020, 1, 2, 3, 4, seconds));
}
writeln(times.size, " ", moments.size);
