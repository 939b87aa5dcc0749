// Every way in which a test can end, and the flags that choose tests.
use UnitTest;
use UnitTest.TestError;

var total = 0;

proc sum(test: borrowed Test) throws {
  test.dependsOn(first, second);
  test.assertEqual(total, 3);
}

proc first(t: borrowed Test) throws { total += 1; }

proc second(test: borrowed Test) throws {
  test.dependsOn(first);
  total += 2;
}

proc fails(test: borrowed Test) throws { throw new AssertionError("my own"); }
proc errs(test: borrowed Test) throws { throw new IllegalArgumentError("oops"); }

proc skips(test: borrowed Test) throws {
  test.skipIf(false);
  test.skipIf(true, "not today");
}

proc afterFailure(test: borrowed Test) throws { test.dependsOn(fails); }
proc chicken(test: borrowed Test) throws { test.dependsOn(egg); }
proc egg(test: borrowed Test) throws { test.dependsOn(chicken); }

proc oneLocale(test: borrowed Test) throws {
  test.addNumLocales(2, 1);
  test.minLocales(1);
  test.maxLocales(4);
}

proc manyLocales(test: borrowed Test) throws { test.addNumLocales(4, 8); }
proc afterLocales(test: borrowed Test) throws { test.dependsOn(manyLocales); }

proc noLocales(test: borrowed Test) throws {
  test.maxLocales(1);
  test.minLocales(2);
}

UnitTest.main();
