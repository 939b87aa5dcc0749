import Time.{date, dateTime, time, timeDelta, unixEpoch};
use IO, JSON;

const moment = new dateTime(2024, 3, 1, 13, 5, 9), span = new timeDelta(days = -1, microseconds = 1500);
writeln(unixEpoch: string, " ", moment.getDate(): string, " ", moment.getTime(): string, " ", span: string);
writef("%.1dr %.1dr\n", span.totalMilliseconds(), span.totalMicroseconds());
writeln(moment.timetuple());
writeln(moment.getDate().timetuple().tm_yday, " ", moment.utctimetuple().tm_isdst);

// What is written can be read back, as a type too.
record entry { var day: date, at: time, stamp: dateTime; }
const written = new entry(moment.getDate(), moment.getTime(), moment), f = openMemFile();
f.writer(serializer = new jsonSerializer()).write(written);
writeln(f.reader().readAll(string), " ", f.reader(deserializer = new jsonDeserializer()).read(entry) == written);
writeln(openStringReader("2024-03-01").read(date));
