// Sleeping, stopwatches and the time since 1970. Dates and times of day are in time/.

public use TimeDelta, TimeDate, TimeOfDay, TimeDateTime;

/* Parks the task for `t` seconds; its thread runs other tasks meanwhile. */
proc sleep(t: real) {
  if t < 0 then warning("sleep() called with negative time parameter: '", t, "'");
  else chpl_sleep(t, __primitive("site"));
}

proc sleep(t: timeDelta) do sleep(t.totalSeconds());

private proc now(): real {
  __primitive("observe");
  return chpl_monotonicClock();
}

record stopwatch {
  /* When the present run began. */
  var chpl_startedAt: real;
  /* The seconds of the runs that have ended. */
  var accumulated: real;
  var running: bool;

  proc ref start() {
    if running {
      warning("start called on a timer that has not been stopped");
      return;
    }
    running = true;
    chpl_startedAt = now();
  }

  proc ref stop() {
    if !running {
      warning("stop called on a timer that has not been started");
      return;
    }
    accumulated += now() - chpl_startedAt;
    running = false;
  }

  /* Back to zero, still running if it was. */
  proc ref clear() {
    accumulated = 0.0;
    chpl_startedAt = now();
  }

  proc ref reset() {
    this.clear();
    running = false;
  }

  proc ref restart() {
    this.clear();
    running = true;
  }

  proc elapsed(): real do return if running then accumulated + (now() - chpl_startedAt) else accumulated;
}

proc timeSinceEpoch(): timeDelta {
  __primitive("observe");
  return new timeDelta(microseconds = (chpl_wallClock() * 1e6): int);
}
