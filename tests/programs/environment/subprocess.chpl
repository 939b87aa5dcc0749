module Main {
  use Subprocess, IO, OS, OS.POSIX;

  proc start() do return spawn(["sort", "-r"], stdin = pipeStyle.bufferAll, stdout = pipeStyle.pipe, env = ["A=1"]);

  proc main() throws {
    var child = start(), failures = 0;
    for attempt in 1..12 {
      try {
        select attempt {
          when 1 do child.stdin.writeln("line");
          when 2 do for line in child.stdout.lines() do write(line);
          when 3 do write(child.stderr.readAll(string));
          when 4 do while child.running do child.poll();
          when 5 { child.wait(); writeln(child.exitCode); }
          when 6 do child.communicate();
          when 7 do child.sendPosixSignal(SIGINT);
          when 8 do child.abort();
          when 9 do child.alarm();
          when 10 do child.kill();
          when 11 do child.terminate();
          when 12 do child.close();
        }
      } catch e: SystemError {
        failures += 1;
        if attempt == 1 then writeln(e.message());
      }
    }
    writeln(failures);
    spawnshell("mkdir out");
    writeln("not reached");
  }
}
