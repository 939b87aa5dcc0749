// Counts the words of standard input.
use IO, Map, Report, Time;

var timer: stopwatch;
timer.start();
var counts = new map(string, int);
var word: string;
while stdin.read(word) do counts[word] += 1;
timer.stop();

var checksum = counts.size;
for count in counts.values() do checksum += count * count;
report(checksum, timer.elapsed());
