// `dateTime`: a date with a time of day. WASI knows no time zone, so local time is UTC.

private use TimeDelta, TimeDate, TimeOfDay, TimeFormat;

record dateTime {
  var chpl_date: date;
  var chpl_time: time;

  proc init() {}

  proc init(year: int, month: int, day: int, hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0,
            in tz: shared Timezone? = nil) {
    chpl_date = new date(year, month, day);
    chpl_time = new time(hour, minute, second, microsecond, tz);
  }

  proc init(d: date, t: time = new time()) {
    chpl_date = d;
    chpl_time = t;
  }

  proc type min do return new dateTime(date.min, time.min);
  proc type max do return new dateTime(date.max, time.max);
  proc type resolution do return new timeDelta(microseconds = 1);

  proc type utcNow(): dateTime {
    __primitive("observe");
    return dateTime.createUtcFromTimestamp(chpl_wallClock());
  }

  proc type now(in tz: shared Timezone? = nil): dateTime do return inZone(dateTime.utcNow(), tz);
  proc type createUtcFromTimestamp(timestamp: real): dateTime do return unixEpoch + new timeDelta(timestamp);

  proc type createFromTimestamp(timestamp: real, in tz: shared Timezone? = nil): dateTime {
    return inZone(dateTime.createUtcFromTimestamp(timestamp), tz);
  }

  proc type createFromOrdinal(ordinal: int): dateTime do return new dateTime(date.createFromOrdinal(ordinal));

  proc type strptime(date_string: string, format: string = "%a %b %d %H:%M:%S %Y"): dateTime {
    return chpl_parseTime(date_string, format);
  }

  proc year: int do return chpl_date.year;
  proc month: int do return chpl_date.month;
  proc day: int do return chpl_date.day;
  proc hour: int do return chpl_time.hour;
  proc minute: int do return chpl_time.minute;
  proc second: int do return chpl_time.second;
  proc microsecond: int do return chpl_time.microsecond;
  proc timezone: shared Timezone? do return chpl_time.timezone;

  proc getDate(): date do return chpl_date;
  proc getTime(): time do return chpl_time.replace(tz = nil);
  proc timetz(): time do return chpl_time;
  proc toOrdinal(): int do return chpl_date.toOrdinal();
  proc weekday(): dayOfWeek do return chpl_date.weekday();
  proc isoWeekDate(): 3*int do return chpl_date.isoWeekDate();

  proc replace(year: int = -1, month: int = -1, day: int = -1, hour: int = -1, minute: int = -1, second: int = -1,
               microsecond: int = -1, in tz: shared Timezone? = this.timezone): dateTime {
    return new dateTime(chpl_date.replace(year, month, day), chpl_time.replace(hour, minute, second, microsecond, tz));
  }

  proc utcOffset(): timeDelta {
    return if this.timezone == nil then new timeDelta() else this.timezone!.utcOffset(this);
  }
  proc dst(): timeDelta do return if this.timezone == nil then new timeDelta() else this.timezone!.dst(this);
  proc tzname(): string do return if this.timezone == nil then "" else this.timezone!.tzname(this);

  proc astimezone(in tz: shared Timezone): dateTime {
    return if this.timezone == tz then this else inZone(this - this.utcOffset(), tz);
  }

  proc timetuple() {
    return fieldsOf(this, daylightSaving = if this.timezone == nil then -1 else (this.dst() != new timeDelta()): int);
  }

  proc utctimetuple() do return fieldsOf(this.replace(tz = nil) - this.utcOffset(), daylightSaving = 0);

  proc chpl_offsetText(separator: string): string {
    return if this.timezone == nil then "" else chpl_formatOffset(this.utcOffset(), separator);
  }

  proc strftime(fmt: string): string {
    return chpl_formatTime(fmt, chpl_date, chpl_time.chpl_microseconds, this.chpl_offsetText(""), this.tzname());
  }

  proc ctime(): string do return this.strftime("%c");

  /* What orders and tells apart instants. */
  proc chpl_key: timeDelta do return new timeDelta(this.toOrdinal(), 0, chpl_time.chpl_microseconds) - this.utcOffset();
  proc hash(): uint do return chpl_hash(this.chpl_key);

  proc serialize(writer, ref serializer) throws do writer.write(this: string);

  proc ref deserialize(reader, ref deserializer) throws {
    if chpl_readQuoted(reader, this) then return;
    chpl_date.deserialize(reader, deserializer);
    reader.readLiteral("T");
    chpl_time.deserialize(reader, deserializer);
  }
}

proc unixEpoch: dateTime do return new dateTime(1970, 1, 1);

/* The fields of C's `struct tm`. As in Python, years, months and days count from 1, and Monday is 0. */
private record tm {
  var tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst: int(32);
}

private proc fieldsOf(dt: dateTime, daylightSaving: int) {
  const fields = (dt.second, dt.minute, dt.hour, dt.day, dt.month, dt.year, dt.weekday(): int - 1,
                  dt.chpl_date.chpl_dayOfYear(), daylightSaving);
  return new tm((...(fields: (9*int(32)))));
}

private proc inZone(utc: dateTime, tz: shared Timezone?): dateTime {
  return if tz == nil then utc else tz!.fromUtc(utc.replace(tz = tz));
}

operator dateTime.:(x: dateTime, type t: string): string {
  return x.chpl_date: string + "T" + x.chpl_time.chpl_clockText() + x.chpl_offsetText(":");
}

operator dateTime.+(dt: dateTime, t: timeDelta): dateTime {
  const sum = new timeDelta(dt.toOrdinal(), 0, dt.chpl_time.chpl_microseconds) + t;
  var result = new dateTime(date.createFromOrdinal(sum.days), dt.chpl_time);
  result.chpl_time.chpl_microseconds = sum.chpl_microseconds;
  return result;
}

operator dateTime.+(t: timeDelta, dt: dateTime): dateTime do return dt + t;
operator dateTime.-(dt: dateTime, t: timeDelta): dateTime do return dt + -t;

/* Within one zone it is the difference of the clocks' readings. */
operator dateTime.-(a: dateTime, b: dateTime): timeDelta {
  if a.timezone != nil && a.timezone == b.timezone then return a.replace(tz = nil) - b.replace(tz = nil);
  return chpl_difference(a, b);
}

operator dateTime.==(a: dateTime, b: dateTime): bool do return chpl_areAlike(a, b) && a - b == new timeDelta();
operator dateTime.!=(a: dateTime, b: dateTime): bool do return !(a == b);
operator dateTime.<(a: dateTime, b: dateTime): bool do return (a - b).days < 0;
operator dateTime.>(a: dateTime, b: dateTime): bool do return b < a;
operator dateTime.<=(a: dateTime, b: dateTime): bool do return !(b < a);
operator dateTime.>=(a: dateTime, b: dateTime): bool do return !(a < b);
