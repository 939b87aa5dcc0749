// Each task fills its own slot, and the loop waits for them all.
config const tasks = 4;

var greetings: [1..tasks] string;
coforall id in 1..tasks do
  greetings[id] = "Hello from task " + id: string + " of " + tasks: string;

for greeting in greetings do writeln(greeting);
