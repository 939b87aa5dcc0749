// Makes and drops one kind of value, again and again.
use Report, Time;

enum litter { strings, records, ownedObjects, sharedObjects, errors }
config const kind = litter.strings, n = 1000;

record window {
  var samples: [0..<4] int;
}

class Box {
  var content: int;
}

proc refuse(i: int): int throws {
  if i > 0 then throw new IllegalArgumentError("refused " + i: string);
  return 0;
}

/* Gives back `i`, by way of the value. */
proc makeAndDrop(i: int): int {
  select kind {
    when litter.strings {
      const text = "item " + i: string;
      return text[5..]: int;
    }
    when litter.records {
      var first: window;
      first.samples[i % 4] = i;
      var second = first;
      first.samples[i % 4] = 0;
      return second.samples[i % 4];
    }
    when litter.ownedObjects {
      var first: owned Box? = new Box(i);
      const second = first;
      return second!.content;
    }
    when litter.sharedObjects {
      const first = new shared Box(i), second = first;
      return (first.content + second.content) / 2;
    }
    otherwise {
      try {
        return refuse(i);
      } catch error {
        return if error.message().startsWith("refused") then i else 0;
      }
    }
  }
}

var timer: stopwatch, total = 0;
timer.start();
for i in 1..n do total += makeAndDrop(i);
report(total, timer.elapsed());
