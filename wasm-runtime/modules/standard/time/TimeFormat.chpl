// The format language of `strftime` and `strptime`, as in C's default locale, with `%f` for microseconds.

private use TimeDelta, TimeDate, TimeOfDay, TimeDateTime;

private param percent = 0x25;

private const monthNames = ("January", "February", "March", "April", "May", "June", "July", "August", "September",
                            "October", "November", "December");

private proc weekdayName(weekday: int): string do return chpl_enumName(__primitive("enumAt", dayOfWeek, weekday - 1));

private proc abbreviation(name: string): string do return chpl_copySpan(string, name.chpl_view.part(0, 3));

/* The format with the directives that stand for several others spelled out. */
private proc expanded(format: string): string {
  const source = format.chpl_view;
  var text: chpl_text;
  var i = 0;
  while i < source.size {
    const size = if source(i) == percent && i + 1 < source.size && source(i + 1) < 0x80 then 2 else 1;
    const piece = source.part(i, i + size);
    if piece.equals("%c") then text.put("%a %b %e %H:%M:%S %Y");
    else if piece.equals("%D") || piece.equals("%x") then text.put("%m/%d/%y");
    else if piece.equals("%T") || piece.equals("%X") then text.put("%H:%M:%S");
    else if piece.equals("%F") then text.put("%Y-%m-%d");
    else if piece.equals("%R") then text.put("%H:%M");
    else if piece.equals("%r") then text.put("%I:%M:%S %p");
    else if piece.equals("%h") then text.put("%b");
    else if piece.equals("%n") then text.put("\n");
    else if piece.equals("%t") then text.put("\t");
    else text.putSpan(piece);
    i += size;
  }
  return text.toValue(string);
}

private proc padded(number: int, width: int): string do return try! "%0*i".format(width, number);

proc chpl_formatOffset(offset: timeDelta, separator: string): string {
  const minutes = abs(offset).seconds / 60;
  return (if offset.days < 0 then "-" else "+") + padded(minutes / 60, 2) + separator + padded(minutes % 60, 2);
}

private proc directive(letter: string, day: date, microseconds: int, offset: string, zone: string): string {
  const (seconds, weekday) = (microseconds / 1_000_000, day.weekday(): int);
  const hour = seconds / 3600;
  select letter {
    when "a" do return abbreviation(weekdayName(weekday));
    when "A" do return weekdayName(weekday);
    when "b" do return abbreviation(monthNames(max(day.month, 1) - 1));
    when "B" do return monthNames(max(day.month, 1) - 1);
    when "C" do return padded(day.year / 100, 2);
    when "d" do return padded(day.day, 2);
    when "e" do return try! "%2i".format(day.day);
    when "f" do return padded(microseconds % 1_000_000, 6);
    when "g" do return padded(day.isoWeekDate()(0) % 100, 2);
    when "G" do return day.isoWeekDate()(0): string;
    when "H" do return padded(hour, 2);
    when "I" do return padded((hour + 11) % 12 + 1, 2);
    when "j" do return padded(day.chpl_dayOfYear(), 3);
    when "m" do return padded(day.month, 2);
    when "M" do return padded(seconds / 60 % 60, 2);
    when "p" do return if hour < 12 then "AM" else "PM";
    when "S" do return padded(seconds % 60, 2);
    when "u" do return weekday: string;
    when "U" do return padded((day.chpl_dayOfYear() + 6 - weekday % 7) / 7, 2);
    when "V" do return padded(day.isoWeekDate()(1), 2);
    when "w" do return (weekday % 7): string;
    when "W" do return padded((day.chpl_dayOfYear() + 7 - weekday) / 7, 2);
    when "y" do return padded(day.year % 100, 2);
    when "Y" do return day.year: string;
    when "z" do return offset;
    when "Z" do return zone;
    when "%" do return "%";
    otherwise do return "%" + letter;
  }
}

/* `microseconds` counts from midnight. `%-d` is `%d` without its padding. */
proc chpl_formatTime(format: string, day: date, microseconds: int, offset: string, zone: string): string {
  var result: string;
  var (isInDirective, isBare) = (false, false);
  for character in expanded(format) {
    if isInDirective && character == "-" {
      isBare = true;
    } else if isInDirective {
      const text = directive(character, day, microseconds, offset, zone);
      const trimmed = text.strip("0 ", trailing = false);
      result += if !isBare then text else if trimmed.isEmpty() && !text.isEmpty() then "0" else trimmed;
      (isInDirective, isBare) = (false, false);
    } else if character == "%" {
      isInDirective = true;
    } else {
      result += character;
    }
  }
  return if isInDirective then result + "%" else result;
}

private record timeParser {
  const text: chpl_textSpan;
  var position: int;
  var isGood = true;

  proc ref skipSpace() {
    while position < text.size && chpl_isAsciiSpace(text(position)) do position += 1;
  }

  proc ref number(mostDigits: int): int {
    this.skipSpace();
    const first = position;
    var value = 0;
    while position < min(text.size, first + mostDigits) && chpl_isAsciiDigit(text(position)) {
      value = 10 * value + chpl_digitValue(text(position));
      position += 1;
    }
    isGood &= position > first;
    return value;
  }

  /* In either case. */
  proc ref accept(word: string): bool {
    if position + word.numBytes > text.size then return false;
    for i in 0..<word.numBytes do
      if (text(position + i) | 0x20) != (word.chpl_view(i) | 0x20) then return false;
    position += word.numBytes;
    return true;
  }

  /* Which name, counted from 1, comes next, whole or in three letters. */
  proc ref name(isMonth: bool): int {
    for i in 1..(if isMonth then 12 else 7) {
      const whole = if isMonth then monthNames(i - 1) else weekdayName(i);
      if this.accept(whole) || this.accept(abbreviation(whole)) then return i;
    }
    isGood = false;
    return 1;
  }

  proc ref expect(byte: int) {
    if position < text.size && text(position) == byte then position += 1;
    else isGood = false;
  }
}

proc chpl_parseTime(source: string, format: string): dateTime {
  const pattern = expanded(format);
  var parser = new timeParser(source.chpl_view);
  var (year, month, day, hour, minute, second, microsecond) = (1900, 1, 1, 0, 0, 0, 0);
  var (dayOfYear, isAfternoon, isInDirective) = (0, false, false);
  for byte in pattern.bytes() {
    if isInDirective {
      select codepointToString(byte) {
        when "a", "A" do parser.name(false);
        when "b", "B" do month = parser.name(true);
        when "d", "e" do day = parser.number(2);
        when "H" do hour = parser.number(2);
        when "I" do hour = parser.number(2) % 12;
        when "j" do dayOfYear = parser.number(3);
        when "m" do month = parser.number(2);
        when "M" do minute = parser.number(2);
        when "S" do second = parser.number(2);
        when "y" do year = 1969 + (parser.number(2) + 31) % 100;
        when "Y" do year = parser.number(4);
        when "%" do parser.expect(percent);
        when "p" {
          isAfternoon = parser.accept("PM");
          parser.isGood &= isAfternoon || parser.accept("AM");
        }
        when "f" {
          parser.skipSpace();
          const first = parser.position;
          microsecond = parser.number(6);
          microsecond *= 10 ** (6 - (parser.position - first));
        }
        otherwise do halt("unsupported: '%", codepointToString(byte), "' in the format of strptime");
      }
      isInDirective = false;
    } else if byte == percent {
      isInDirective = true;
    } else if chpl_isAsciiSpace(byte) {
      parser.skipSpace();
    } else {
      parser.expect(byte);
    }
  }
  if isAfternoon && hour < 12 then hour += 12;
  if !parser.isGood || !chpl_isDate(year, month, day) || !chpl_isClock(hour, minute, second) ||
     dayOfYear > 365 + isLeapYear(year): int then
    halt("'", source, "' is not a time in the format '", format, "'");
  const calendarDay = if dayOfYear > 0 then new date(year, 1, 1) + new timeDelta(days = dayOfYear - 1)
                      else new date(year, month, day);
  return new dateTime(calendarDay, new time(hour, minute, second, microsecond));
}

proc chpl_badTime(typeName: string): owned Error {
  use OS;
  return new owned BadFormatError("while reading " + typeName, "no such " + typeName);
}
