// The values that have no quotes or brackets: booleans, numbers, dates and times.

private use Time, TomlValue;

/* The zone of a date and time with an offset. */
private class FixedOffset: Timezone {
  const minutes: int;

  override proc utcOffset(dt: dateTime): timeDelta do return new timeDelta(minutes = minutes);
  override proc dst(dt: dateTime): timeDelta do return new timeDelta();
  override proc tzname(dt: dateTime): string do return if minutes == 0 then "UTC" else "";
}

/* Whether `word` has `shape` at `first`. In a shape, 0 stands for any digit. */
proc hasShape(word: chpl_textSpan, first: int, shape: string): bool {
  if first + shape.numBytes > word.size then return false;
  for i in 0..<shape.numBytes {
    const c = word(first + i);
    if (if chpl_isAsciiDigit(c) then 0x30 else c) != shape.byte(i) then return false;
  }
  return true;
}

private proc numberAt(word: chpl_textSpan, first: int, count: int): int {
  var number = 0;
  for i in first..<first + count do number = 10 * number + word(i) - 0x30;
  return number;
}

/* Steps over digits with single underscores between them. False if there are none. */
private proc skipDigits(word: chpl_textSpan, ref i: int, base: int): bool {
  const first = i;
  while i < word.size {
    const next = if i > first && word(i) == "_".toByte() then i + 1 else i;
    if next == word.size || chpl_digitValue(word(next)) >= base then break;
    i = next + 1;
  }
  return i > first;
}

private proc signSize(word: chpl_textSpan, i: int): int {
  return (hasShape(word, i, "+") || hasShape(word, i, "-")): int;
}

private proc readNumber(word: chpl_textSpan): shared Toml? {
  const base = if word.startsWith("0x") then 16 else if word.startsWith("0o") then 8
               else if word.startsWith("0b") then 2 else 10;
  const first = if base == 10 then signSize(word, 0) else 2;
  const magnitude = word.part(first, word.size);
  if base == 10 && magnitude.equals("nan") then return new shared Toml(nan);
  if base == 10 && magnitude.equals("inf") then return new shared Toml(if word.startsWith("-") then -inf else inf);
  var i = first;
  if !skipDigits(word, i, base) || (base == 10 && magnitude.startsWith("0") && i > first + 1) then return nil;
  if i == word.size {
    var whole: int;
    return if chpl_parse(word, whole) then new shared Toml?(whole) else nil;
  }
  if hasShape(word, i, ".") {
    i += 1;
    if !skipDigits(word, i, 10) then return nil;
  }
  if hasShape(word, i, "e") || hasShape(word, i, "E") {
    i += 1 + signSize(word, i + 1);
    if !skipDigits(word, i, 10) then return nil;
  }
  var number: real;
  if base != 10 || i < word.size || !chpl_parse(word, number) then return nil;
  return new shared Toml(number);
}

/* Steps over a time of day. Digits past the microsecond are dropped, and a leap second reads as the one before it. */
private proc readTime(word: chpl_textSpan, ref i: int, ref clock: time): bool {
  if !hasShape(word, i, "00:00:00") then return false;
  const (hour, minute, second) = (numberAt(word, i, 2), numberAt(word, i + 3, 2), numberAt(word, i + 6, 2));
  if hour > 23 || minute > 59 || second > 60 then return false;
  var microsecond = 0;
  i += 8;
  if hasShape(word, i, ".0") {
    var scale = 100_000;
    i += 1;
    while hasShape(word, i, "0") do
      (microsecond, scale, i) = (microsecond + scale * numberAt(word, i, 1), scale / 10, i + 1);
  }
  clock = new time(hour, minute, min(second, 59), microsecond);
  return true;
}

private proc readDate(word: chpl_textSpan): shared Toml? {
  const (year, month, day) = (numberAt(word, 0, 4), numberAt(word, 5, 2), numberAt(word, 8, 2));
  if year < 1 || month < 1 || month > 12 || day < 1 || day > try! daysInMonth(year, month) then return nil;
  const calendar = new date(year, month, day);
  if word.size == 10 then return new shared Toml(calendar);
  var (i, clock) = (11, new time());
  if (word(10) != 0x20 && word(10) | 0x20 != "t".toByte()) || !readTime(word, i, clock) then return nil;
  const zone = word.part(i, word.size);
  if zone.size > 0 {
    var minutes = 0;
    if zone.size == 6 && signSize(zone, 0) == 1 && hasShape(zone, 1, "00:00") {
      if numberAt(zone, 1, 2) > 23 || numberAt(zone, 4, 2) > 59 then return nil;
      minutes = (60 * numberAt(zone, 1, 2) + numberAt(zone, 4, 2)) * (if zone.startsWith("-") then -1 else 1);
    } else if !zone.equals("Z") && !zone.equals("z") {
      return nil;
    }
    clock = clock.replace(tz = new shared FixedOffset(minutes));
  }
  return new shared Toml(new dateTime(calendar, clock));
}

/* Nil if `word` is no value, or is out of range. */
proc readScalar(word: chpl_textSpan): shared Toml? {
  if word.equals("true") || word.equals("false") then return new shared Toml(word.equals("true"));
  if hasShape(word, 0, "0000-00-00") then return readDate(word);
  var (i, clock) = (0, new time());
  if readTime(word, i, clock) && i == word.size then return new shared Toml(clock);
  return readNumber(word);
}
