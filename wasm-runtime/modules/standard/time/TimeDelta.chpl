// `timeDelta`, a length of time.

private param microsecondsPerSecond = 1_000_000;
private param secondsPerDay = 86_400;
param chpl_microsecondsPerDay = secondsPerDay * microsecondsPerSecond;

/* Only `days` is ever negative; the smaller units count up from it. So records compare in the right order. */
record timeDelta {
  var chpl_days: int;
  var chpl_microseconds: int;

  proc init(days: int = 0, seconds: int = 0, microseconds: int = 0, milliseconds: int = 0,
            minutes: int = 0, hours: int = 0, weeks: int = 0) {
    const wholeSeconds = seconds + 60 * minutes + 3600 * hours;
    const secondsInDay = mod(wholeSeconds, secondsPerDay);
    const fine = secondsInDay * microsecondsPerSecond + 1000 * milliseconds + microseconds;
    const rest = mod(fine, chpl_microsecondsPerDay);
    chpl_days = days + 7 * weeks + (wholeSeconds - secondsInDay) / secondsPerDay +
        (fine - rest) / chpl_microsecondsPerDay;
    chpl_microseconds = rest;
    if chpl_days < -999_999_999 || chpl_days > 999_999_999 then
      halt("Overflow: a timeDelta holds at most 999999999 days");
  }

  proc init(timestamp: real) {
    const whole = floor(timestamp);
    this.init(seconds = whole: int, microseconds = round((timestamp - whole) * microsecondsPerSecond): int);
  }

  proc type min do return new timeDelta(days = -999_999_999);
  proc type max do return new timeDelta(days = 999_999_999, microseconds = chpl_microsecondsPerDay - 1);
  proc type resolution do return new timeDelta(microseconds = 1);

  proc days: int do return chpl_days;
  proc seconds: int do return chpl_microseconds / microsecondsPerSecond;
  proc microseconds: int do return chpl_microseconds % microsecondsPerSecond;

  proc totalSeconds(): real {
    return (chpl_days * secondsPerDay + this.seconds): real + this.microseconds: real / microsecondsPerSecond;
  }

  proc totalMicroseconds(): real do return chpl_days: real * chpl_microsecondsPerDay + chpl_microseconds;
  proc totalMilliseconds(): real do return this.totalMicroseconds() / 1000;

  proc abs(): timeDelta do return if chpl_days < 0 then -this else this;

  proc serialize(writer, ref serializer) throws do writer.write(this: string);

  proc ref deserialize(reader, ref deserializer) throws {
    if chpl_readQuoted(reader, this) then return;
    var (days, hours) = (0, reader.read(int));
    if reader.matchLiteral("days,") || reader.matchLiteral("day,") then (days, hours) = (hours, reader.read(int));
    reader.readLiteral(":");
    const minutes = reader.read(int);
    reader.readLiteral(":");
    const microseconds = round(reader.read(real) * 1e6): int;
    this = new timeDelta(days = days, hours = hours, minutes = minutes, microseconds = microseconds);
  }
}

operator timeDelta.+(a: timeDelta): timeDelta do return a;
operator timeDelta.-(a: timeDelta): timeDelta do return a * -1;

operator timeDelta.+(a: timeDelta, b: timeDelta): timeDelta {
  return new timeDelta(days = a.chpl_days + b.chpl_days, microseconds = a.chpl_microseconds + b.chpl_microseconds);
}

operator timeDelta.-(a: timeDelta, b: timeDelta): timeDelta {
  return new timeDelta(days = a.chpl_days - b.chpl_days, microseconds = a.chpl_microseconds - b.chpl_microseconds);
}

operator timeDelta.*(a: timeDelta, i: int): timeDelta {
  return new timeDelta(a.days * i, a.seconds * i, a.microseconds * i);
}
operator timeDelta.*(i: int, a: timeDelta): timeDelta do return a * i;

/* Long division of the magnitude, so the result is rounded toward zero. */
operator timeDelta./(a: timeDelta, i: int): timeDelta {
  if i < 0 then return -(a / -i);
  if a.days < 0 then return -((-a) / i);
  const seconds = a.days * secondsPerDay + a.seconds;
  return new timeDelta(seconds = seconds / i,
      microseconds = (seconds % i * microsecondsPerSecond + a.microseconds) / i);
}

operator timeDelta.:(t: timeDelta, type _: string): string {
  const days = if t.days == 0 then "" else t.days: string + (if abs(t.days) == 1 then " day, " else " days, ");
  const clock = try! "%i:%02i:%02i".format(t.seconds / 3600, t.seconds / 60 % 60, t.seconds % 60);
  return days + clock + (if t.microseconds == 0 then "" else try! ".%06i".format(t.microseconds));
}

proc abs(t: timeDelta): timeDelta do return t.abs();
