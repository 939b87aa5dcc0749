// The guided tour of task parallelism. Lines of code are short, to fit a phone.

export interface TourStep {
  title: string;
  /** What stands between backticks is code. */
  text: string;
  source: string;
  /** For a step that sets a puzzle. */
  answer?: string;
  /** Whether it offers to try many schedules. */
  explores?: boolean;
}

export const TOUR: readonly TourStep[] = [
  {
    title: "begin",
    text:
      "`begin` starts a task and goes straight on. A `sync` statement waits for every task that was begun " +
      "inside it. Run this, then delete the word `sync` and see which line moves.",
    source: `// Tour, begin
use Time;

sync {
  begin {
    sleep(0.2);
    writeln("the tea is ready");
  }
  writeln("the kettle is on");
}
writeln("time to drink");
`,
  },
  {
    title: "cobegin",
    text:
      "`cobegin` makes a task of each statement in its block, and waits for them all. These three take as " +
      "long as the slowest. Open Timeline and run again to see them side by side.",
    source: `// Tour, cobegin
use Time;

proc cook(dish: string, time: real) {
  sleep(time);
  writeln(dish, " is done");
}

cobegin {
  cook("rice", 0.5);
  cook("fish", 0.3);
  cook("salad", 0.1);
}
writeln("dinner is served");
`,
  },
  {
    title: "coforall",
    text:
      "`coforall` makes a task of each iteration, and waits for them all. They run in no fixed order, so " +
      "each writes to its own element here. Put `--tasks=12` in Flags.",
    source: `// Tour, coforall
config const tasks = 4;
var sums: [1..tasks] int;

coforall t in 1..tasks {
  for i in 1..t * 1000 do
    sums[t] += i;
}
writeln(sums);
`,
  },
  {
    title: "Task intents",
    text:
      "A task sees an outer `int` as a constant copy, so it cannot change it by accident. A `with` clause " +
      "asks for more: `in` gives each task a copy to change, and `ref` the variable itself. Delete a " +
      "`with` clause and read the error.",
    source: `// Tour, task intents
var x = 1;

coforall t in 1..2 with (in x) {
  x += 10 * t;
  writeln("task ", t, " has ", x);
}
writeln("after in: ", x);

sync begin with (ref x) x += 100;
writeln("after ref: ", x);
`,
  },
  {
    title: "Reduce intents",
    text:
      "If many tasks changed one variable by `ref`, they would lose each other's updates. With " +
      "`+ reduce`, each task adds to a private copy, and the copies are summed at the end. Add a " +
      "`min reduce` for the smallest square.",
    source: `// Tour, reduce intents
var sum = 0, largest = 0;

coforall t in 1..8
    with (+ reduce sum,
          max reduce largest) {
  sum += t * t;
  largest reduce= t * t;
}
writeln(sum, " ", largest);
`,
  },
  {
    title: "Sync variables",
    text:
      "A `sync` variable is full or empty. `writeEF` waits until it is empty and leaves it full; `readFE` " +
      "waits until it is full and leaves it empty. So each value is handed over exactly once. Timeline " +
      "shows who waits for whom.",
    source: `// Tour, sync variables
var box: sync int;

cobegin {
  for i in 1..4 do
    box.writeEF(i * i);
  for 1..4 do
    writeln("got ", box.readFE());
}
`,
  },
  {
    title: "Find the deadlock",
    text:
      "Two tasks trade gifts, but neither gets one. Run it: the report names the lines where they wait. " +
      "Mend it by moving one line.",
    source: `// Tour, find the deadlock
var forAda, forBo: sync string;

cobegin {
  {
    const gift = forAda.readFE();
    forBo.writeEF("a book");
    writeln("Ada got ", gift);
  }
  {
    const gift = forBo.readFE();
    forAda.writeEF("a pen");
    writeln("Bo got ", gift);
  }
}
`,
    answer: "Each waits to receive before it gives. In either task, move the `writeEF` above the `readFE`.",
  },
  {
    title: "Find the race",
    text:
      "Four tasks each sell a ticket, and Run nearly always counts four. But tasks may take turns in other " +
      "orders: try 20 schedules, and mend the program until they all agree.",
    source: `// Tour, find the race
var sold: atomic int;

coforall 1..4 {
  const before = sold.read();
  sold.write(before + 1);
}
writeln(sold.read(), " tickets sold");
`,
    answer:
      "The read and the write are each atomic, but another task can come between them, and its sale is " +
      "then overwritten. `sold.add(1);` does both in one step.",
    explores: true,
  },
];
