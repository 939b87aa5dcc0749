use Time, IO;
const leap = new date(2024, 2, 29);
writeln(leap, " ", leap.weekday(), " ", leap.toOrdinal(), " ", leap.isoWeekDate(), " ", leap.ctime());
writeln(leap + new timeDelta(days = 366), " ", leap - new date(1970, 1, 1), " ", leap.replace(month = 12), " ", leap < date.max);
writeln(new date(2021, 1, 3).isoWeekDate(), new date(2024, 12, 30).isoWeekDate(), " ", date.min.weekday());
writeln(isLeapYear(1900), " ", isLeapYear(2000), " ", for month in 1..12 do daysInMonth(2023, month));
writeln(&& reduce for ordinal in 1..date.max.toOrdinal() by 97 do date.createFromOrdinal(ordinal).toOrdinal() == ordinal);

const span = new timeDelta(hours = -1, milliseconds = 1500);
writeln(span, " | ", abs(span), " | ", span * 3, " | ", span / 2, " | ", span.totalSeconds(), " ", span < -span);

const moment = new dateTime(2023, 12, 31, 23, 59, 58, 250_000);
writeln(moment, " ", moment + new timeDelta(seconds = 2), " ", moment.getTime(), " ", moment - new dateTime(leap));
writeln(moment.strftime("%a %A %b %B %-d %j %U %W %V %I:%M %p %F %T.%f %y %% %Q"));
writeln(dateTime.createUtcFromTimestamp(1e9 + 0.5), " ", dateTime.createUtcFromTimestamp(-1.0));
writeln(dateTime.strptime("5 mar 99 07:08:09.5 PM", "%d %b %y %I:%M:%S.%f %p"), " ", dateTime.strptime(moment.ctime()));
writeln(openStringReader("2020-08-09 01:02:03 2001-02-03T04:05:06.000007").read(date, time, dateTime));

class Fixed: Timezone {
  const minutes: int;
  override proc utcOffset(dt: dateTime) do return new timeDelta(minutes = minutes);
  override proc dst(dt: dateTime) do return new timeDelta();
  override proc tzname(dt: dateTime) do return "Z" + minutes: string;
}
const east = moment.replace(tz = new shared Fixed(330));
const west = east.astimezone(new shared Fixed(-300));
writeln(east, " ", west, " ", east == west, " ", east == moment, " ", west.strftime("%z %Z"), " ", west.timetz());
writeln(new time(9) < new time(9, 0, 1), " ", dateTime.now() > moment, " ", date.today().year >= 2024);
writeln(new date(2023, 2, 29));
