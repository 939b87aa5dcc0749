// assertRegexMatch takes text or a compiled pattern, and wants all of the text to match.
use UnitTest;

proc patterns(test: borrowed Test) throws {
  use Regex;
  test.assertRegexMatch("ab12", "[a-z]+\\d+");
  test.assertRegexMatch(b"ab", b"a.");
  test.assertRegexMatch("AB", new regex("ab", ignoreCase = true));
}

proc partial(test: borrowed Test) throws {
  test.assertRegexMatch("abc", "ab");
}

UnitTest.main();
