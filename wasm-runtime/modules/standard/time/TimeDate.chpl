// `date`: a day of the Gregorian calendar, extended back to the year 1.

private use TimeDelta, TimeDateTime, TimeFormat;

param MINYEAR = 1;
param MAXYEAR = 9999;

enum dayOfWeek { Monday = 1, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday }

proc isLeapYear(year: int): bool do return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

proc daysInMonth(year: int, month: int): int throws {
  if month < 1 || month > 12 then throw new owned IllegalArgumentError("month must be between 1 and 12");
  return chpl_monthLength(year, month);
}

proc chpl_monthLength(year: int, month: int): int {
  return if month == 2 then 28 + isLeapYear(year): int else 30 + (month + month / 8) % 2;
}

private proc daysBeforeYear(year: int): int {
  const past = year - 1;
  return 365 * past + past / 4 - past / 100 + past / 400;
}

/* A date that was never set has the year, month and day 0. */
record date {
  var chpl_year, chpl_month, chpl_day: int;

  proc init() {}

  proc init(year: int, month: int, day: int) {
    if year < MINYEAR - 1 || year > MAXYEAR + 1 then halt("year is out of the valid range");
    if month < 1 || month > 12 then halt("month is out of the valid range");
    if day < 1 || day > chpl_monthLength(year, month) then halt("day is out of the valid range");
    chpl_year = year;
    chpl_month = month;
    chpl_day = day;
  }

  proc type min do return new date(MINYEAR, 1, 1);
  proc type max do return new date(MAXYEAR, 12, 31);
  proc type resolution do return new timeDelta(days = 1);
  proc type today() do return dateTime.now().getDate();
  proc type utcToday() do return dateTime.utcNow().getDate();
  proc type createFromTimestamp(timestamp: real) do return dateTime.createUtcFromTimestamp(timestamp).getDate();

  /* Day 1 is 1 January of the year 1. */
  proc type createFromOrdinal(ordinal: int): date {
    if ordinal < 1 || ordinal > daysBeforeYear(MAXYEAR + 1) then halt("ordinal (", ordinal, ") out of range");
    var year = ordinal * 400 / daysBeforeYear(401);
    while daysBeforeYear(year + 1) < ordinal do year += 1;
    var (month, day) = (1, ordinal - daysBeforeYear(year));
    while day > chpl_monthLength(year, month) {
      day -= chpl_monthLength(year, month);
      month += 1;
    }
    return new date(year, month, day);
  }

  proc year: int do return chpl_year;
  proc month: int do return chpl_month;
  proc day: int do return chpl_day;

  proc replace(year: int = 0, month: int = 0, day: int = 0): date {
    return new date(if year > 0 then year else chpl_year, if month > 0 then month else chpl_month,
                    if day > 0 then day else chpl_day);
  }

  proc chpl_dayOfYear(): int {
    var count = chpl_day;
    for earlier in 1..<chpl_month do count += chpl_monthLength(chpl_year, earlier);
    return count;
  }

  proc toOrdinal(): int do return daysBeforeYear(chpl_year) + this.chpl_dayOfYear();
  proc weekday(): dayOfWeek do return __primitive("enumAt", dayOfWeek, mod(this.toOrdinal() - 1, 7));

  /* The year, week and day of ISO 8601, in which a week belongs to the year of its Thursday. */
  proc isoWeekDate(): 3*int {
    const weekday = this.weekday(): int;
    const thursday = this.toOrdinal() + 4 - weekday;
    var year = chpl_year + 1;
    while daysBeforeYear(year) >= thursday do year -= 1;
    return (year, (thursday - daysBeforeYear(year) - 1) / 7 + 1, weekday);
  }

  proc timetuple() do return (new dateTime(this)).timetuple();
  proc strftime(fmt: string): string do return chpl_formatTime(fmt, this, 0, "", "");
  proc ctime(): string do return this.strftime("%c");

  proc serialize(writer, ref serializer) throws do writer.write(this: string);

  proc ref deserialize(reader, ref deserializer) throws {
    if chpl_readQuoted(reader, this) then return;
    const (year, month, day) = (reader.read(int), -reader.read(int), -reader.read(int));
    if !chpl_isDate(year, month, day) then throw chpl_badTime("date");
    this = new date(year, month, day);
  }
}

proc chpl_isDate(year: int, month: int, day: int): bool {
  return year >= MINYEAR && year <= MAXYEAR && month >= 1 && month <= 12 && day >= 1 &&
      day <= chpl_monthLength(year, month);
}

operator date.:(x: date, type t: string): string do return try! "%04i-%02i-%02i".format(x.year, x.month, x.day);

// Only the whole days of a `timeDelta` count.
operator date.+(d: date, t: timeDelta): date do return date.createFromOrdinal(d.toOrdinal() + t.days);
operator date.+(t: timeDelta, d: date): date do return d + t;
operator date.-(d: date, t: timeDelta): date do return date.createFromOrdinal(d.toOrdinal() - t.days);
operator date.-(a: date, b: date): timeDelta do return new timeDelta(days = a.toOrdinal() - b.toOrdinal());
