import { test } from "uvu";
import { programsIn } from "../support/programs.js";
import { expectOnAnySchedule } from "../support/schedules.js";

for (const { name, source, good } of programsIn("tests/tasks/programs"))
  test(name, () => expectOnAnySchedule(source, good));

test.run();
