// `time`, a time of day, and `Timezone`, the class that a program extends to describe a zone.

private use TimeDelta, TimeDate, TimeDateTime, TimeFormat;

class Timezone {
  proc utcOffset(dt: dateTime): timeDelta {
    halt("a Timezone must override 'utcOffset'");
  }

  proc dst(dt: dateTime): timeDelta {
    halt("a Timezone must override 'dst'");
  }

  proc tzname(dt: dateTime): string {
    halt("a Timezone must override 'tzname'");
  }

  /* The local time for `dt`, whose fields are in UTC. */
  proc fromUtc(dt: dateTime): dateTime {
    const standard = dt + (dt.utcOffset() - dt.dst());
    return standard + standard.dst();
  }
}

record time {
  /* Since midnight. */
  var chpl_microseconds: int;
  var chpl_zone: shared Timezone?;

  proc init(hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0, in tz: shared Timezone? = nil) {
    if hour < 0 || hour >= 24 then halt("hour out of range");
    if minute < 0 || minute >= 60 then halt("minute out of range");
    if second < 0 || second >= 60 then halt("second out of range");
    if microsecond < 0 || microsecond >= 1_000_000 then halt("microsecond out of range");
    chpl_microseconds = ((hour * 60 + minute) * 60 + second) * 1_000_000 + microsecond;
    chpl_zone = tz;
  }

  proc type min do return new time();
  proc type max do return new time(23, 59, 59, 999_999);
  proc type resolution do return new timeDelta(microseconds = 1);

  proc hour: int do return chpl_microseconds / 3_600_000_000;
  proc minute: int do return chpl_microseconds / 60_000_000 % 60;
  proc second: int do return chpl_microseconds / 1_000_000 % 60;
  proc microsecond: int do return chpl_microseconds % 1_000_000;
  proc timezone: shared Timezone? do return chpl_zone;

  proc replace(hour: int = -1, minute: int = -1, second: int = -1, microsecond: int = -1,
               in tz: shared Timezone? = chpl_zone): time {
    return new time(if hour == -1 then this.hour else hour, if minute == -1 then this.minute else minute,
                    if second == -1 then this.second else second,
                    if microsecond == -1 then this.microsecond else microsecond, tz);
  }

  // A zone answers for a day, so a bare time asks about today.
  proc chpl_today(): dateTime do return new dateTime(date.today(), this);
  proc utcOffset(): timeDelta do return if chpl_zone == nil then new timeDelta() else this.chpl_today().utcOffset();
  proc dst(): timeDelta do return if chpl_zone == nil then new timeDelta() else this.chpl_today().dst();
  proc tzname(): string do return if chpl_zone == nil then "" else this.chpl_today().tzname();

  proc chpl_offsetText(separator: string): string {
    return if chpl_zone == nil then "" else chpl_formatOffset(this.utcOffset(), separator);
  }

  proc strftime(fmt: string): string {
    return chpl_formatTime(fmt, new date(1900, 1, 1), chpl_microseconds, this.chpl_offsetText(""), this.tzname());
  }

  proc chpl_clockText(): string {
    const clock = try! "%02i:%02i:%02i".format(this.hour, this.minute, this.second);
    return if this.microsecond == 0 then clock else clock + try! ".%06i".format(this.microsecond);
  }

  /* What orders and tells apart times. */
  proc chpl_key: timeDelta do return new timeDelta(microseconds = chpl_microseconds) - this.utcOffset();
  proc hash(): uint do return chpl_hash(this.chpl_key);

  proc serialize(writer, ref serializer) throws do writer.write(this: string);

  proc ref deserialize(reader, ref deserializer) throws {
    if chpl_readQuoted(reader, this) then return;
    const hour = reader.read(int);
    reader.readLiteral(":");
    const minute = reader.read(int);
    reader.readLiteral(":");
    const microseconds = round(reader.read(real) * 1e6): int;
    if !chpl_isClock(hour, minute, microseconds / 1_000_000) || microseconds < 0 then throw chpl_badTime("time");
    this = new time(hour, minute, microseconds / 1_000_000, microseconds % 1_000_000);
  }
}

proc chpl_isClock(hour: int, minute: int, second: int): bool {
  return min(hour, minute, second) >= 0 && hour < 24 && max(minute, second) < 60;
}

operator time.:(x: time, type t: string): string do return x.chpl_clockText() + x.chpl_offsetText(":");

/* Whether two values can be compared: either both have a zone or neither has. */
proc chpl_areAlike(a, b): bool do return (a.timezone == nil) == (b.timezone == nil);

/* The time from `b` to `a`. */
proc chpl_difference(a, b): timeDelta {
  if !chpl_areAlike(a, b) then halt("both times must have a timezone, or neither");
  return a.chpl_key - b.chpl_key;
}

operator time.==(a: time, b: time): bool do return chpl_areAlike(a, b) && a.chpl_key == b.chpl_key;
operator time.!=(a: time, b: time): bool do return !(a == b);
operator time.<(a: time, b: time): bool do return chpl_difference(a, b).days < 0;
operator time.>(a: time, b: time): bool do return b < a;
operator time.<=(a: time, b: time): bool do return !(b < a);
operator time.>=(a: time, b: time): bool do return !(a < b);
