// Searches a web server's log, from standard input, with patterns of several shapes.
use IO, Regex, Report, Time;

const log = stdin.readAll(string);
var timer: stopwatch;
timer.start();
var checksum = 0;

for pattern in ["connection reset", "(?i)timeout|refused|denied", "[\\w.+-]+@[\\w-]+\\.[\\w.-]+",
                "\\b\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}\\b", "[a-z]+://[^/\\s\"]+[^\\s\"]*", "\"[^\"]*\""] do
  for (m,) in (new regex(pattern)).matches(log) do checksum += m.numBytes;

for (_, name, value) in (new regex("[?&](\\w+)=(\\d+)")).matches(log, 2) do checksum += name.numBytes * value.numBytes;

const entry = new regex("^(\\S+) \\S+ \\[([^\\]]+)\\] \"(GET|POST) ([^ \"]*)\" (\\d{3}) (\\d+)");
var host, time, method, path: string, status, size: int;
for line in log.split("\n") do
  if entry.search(line, host, time, method, path, status, size).matched then
    checksum += host.size + time.size + method.size + path.size + status + size;

checksum += log.replace(new regex("(\\d\\d)/(\\w{3})/(\\d{4})"), "\\3 \\2, \\1").size;
timer.stop();
report(checksum, timer.elapsed());
