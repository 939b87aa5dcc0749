// Sleeping, stopwatches and the time since 1970.

private param microsecondsPerSecond = 1_000_000;
private param secondsPerDay = 86_400;
private param microsecondsPerDay = secondsPerDay * microsecondsPerSecond;

/* Parks the task for `t` seconds; its thread runs other tasks meanwhile. */
proc sleep(t: real) {
  if t < 0 then warning("sleep() called with negative time parameter: '", t, "'");
  else chpl_sleep(t, __primitive("site"));
}

private proc now(): real {
  __primitive("observe");
  return chpl_monotonicClock();
}

record stopwatch {
  /* When the present run began. */
  var time: real;
  /* The seconds of the runs that have ended. */
  var accumulated: real;
  var running: bool;

  proc ref start() {
    if running {
      warning("start called on a timer that has not been stopped");
      return;
    }
    running = true;
    time = now();
  }

  proc ref stop() {
    if !running {
      warning("stop called on a timer that has not been started");
      return;
    }
    accumulated += now() - time;
    running = false;
  }

  /* Back to zero, still running if it was. */
  proc ref clear() {
    accumulated = 0.0;
    time = now();
  }

  proc ref reset() {
    this.clear();
    running = false;
  }

  proc ref restart() {
    this.clear();
    running = true;
  }

  proc elapsed(): real do return if running then accumulated + (now() - time) else accumulated;
}

/* A length of time. Only `days` is ever negative; the smaller units count up from it. */
record timeDelta {
  var chpl_days: int;
  var chpl_microseconds: int;

  proc init(days: int = 0, seconds: int = 0, microseconds: int = 0, milliseconds: int = 0,
            minutes: int = 0, hours: int = 0, weeks: int = 0) {
    const wholeSeconds = seconds + 60 * minutes + 3600 * hours;
    const secondsInDay = mod(wholeSeconds, secondsPerDay);
    const fine = secondsInDay * microsecondsPerSecond + 1000 * milliseconds + microseconds;
    const rest = mod(fine, microsecondsPerDay);
    chpl_days = days + 7 * weeks + (wholeSeconds - secondsInDay) / secondsPerDay +
                (fine - rest) / microsecondsPerDay;
    chpl_microseconds = rest;
  }

  proc days: int do return chpl_days;
  proc seconds: int do return chpl_microseconds / microsecondsPerSecond;
  proc microseconds: int do return chpl_microseconds % microsecondsPerSecond;

  proc totalSeconds(): real {
    return (chpl_days * secondsPerDay): real + chpl_microseconds: real / microsecondsPerSecond;
  }

  proc serialize(writer, ref serializer) throws {
    if chpl_days != 0 then writer.write(chpl_days, if abs(chpl_days) == 1 then " day, " else " days, ");
    writer.writef("%i:%02i:%02i", this.seconds / 3600, this.seconds / 60 % 60, this.seconds % 60);
    if this.microseconds != 0 then writer.writef(".%06i", this.microseconds);
  }
}

operator timeDelta.+(a: timeDelta, b: timeDelta): timeDelta {
  return new timeDelta(days = a.chpl_days + b.chpl_days, microseconds = a.chpl_microseconds + b.chpl_microseconds);
}

operator timeDelta.-(a: timeDelta, b: timeDelta): timeDelta {
  return new timeDelta(days = a.chpl_days - b.chpl_days, microseconds = a.chpl_microseconds - b.chpl_microseconds);
}

proc timeSinceEpoch(): timeDelta {
  __primitive("observe");
  return new timeDelta(microseconds = (chpl_wallClock() * microsecondsPerSecond): int);
}

proc date type do compilerError("unsupported: calendar dates ('date')");
proc dateTime type do compilerError("unsupported: calendar dates ('dateTime')");
