// Each assert, with values that pass and values that fail.
use UnitTest, List;

record point { var x, y: int; }
enum color { red, green }
class Late: Error {}

iter squares(n: int) do for i in 1..n do yield i * i;

proc divide(a: int, b: int) throws {
  if b == 0 then throw new IllegalArgumentError("b", "is zero");
  return a / b;
}

proc late() throws { throw new Late(); }

proc passing(test: borrowed Test) throws {
  const shifted: [5..7] int = [1, 4, 9];
  var byName: [{"a", "b"}] int, sameByName: [{"b", "a"}] int;
  byName["a"] = 1;
  sameByName["a"] = 1;
  test.assertTrue(true);
  test.assertFalse(false);
  test.assertEqual(1, 1.0);
  test.assertEqual(color.red, color.red);
  test.assertEqual(new point(1, 2), new point(1, 2));
  test.assertEqual((1, "a"), (1, "a"));
  test.assertEqual(shifted, [1, 4, 9]);
  test.assertEqual(squares(3), shifted);
  test.assertEqual([i in 1..3] i * i, shifted);
  test.assertEqual(shifted + 1, [2, 5, 10]);
  test.assertEqual([[1, 2], [3, 4]], [[1, 2], [3, 4]]);
  test.assertEqual(new list([1, 2]), new list([1, 2]));
  test.assertEqual(byName, sameByName);
  test.assertEqual(1..3, 1..3);
  test.assertEqual({1..3}, {1..3});
  test.assertNotEqual([1, 2], [1, 2, 3]);
  test.assertNotEqual("1", 1);
  test.assertNotEqual(nan, nan);
  test.assertGreaterThan("b", "ab");
  test.assertGreaterThan((1, 3), (1, 2));
  test.assertLessThan([1, 9], [2, 0]);
  test.assertClose(1.000001, 1.0);
  test.assertClose([nan, inf, 1e-9], [nan, inf, 0.0], absTol = 1e-8);
  test.assertClose(1.0 + 1.05i, 1.0 + 1.0i, relTol = 0.1);
  test.assertThrows(late, Late);
  test.assertThrows(divide, Error, (1, 0), match = "zero");
}

proc grid(corner: int) {
  var values: [1..2, 1..2] int;
  values[2, 2] = corner;
  return values;
}

proc failing(test: borrowed Test) throws {
  for which in 1..20 {
    try {
      select which {
        when 1 do test.assertTrue(false);
        when 2 do test.assertFalse(true);
        when 3 do test.assertEqual(1, 2);
        when 4 do test.assertEqual("héllo", "hélp");
        when 5 do test.assertEqual([1, 2], [1, 2, 3, 4]);
        when 6 do test.assertEqual((1, "a"), (1, "b"));
        when 7 do test.assertEqual((1, 2, 3), (1, 2));
        when 8 do test.assertEqual(grid(1), grid(2));
        when 9 do test.assertEqual(1, "1");
        when 10 do test.assertNotEqual([1], [1]);
        when 11 do test.assertGreaterThan(1, 1);
        when 12 do test.assertLessThan((2, 1), (1, 2));
        when 13 do test.assertClose([1.0, 2.5], [1.0, 2.0]);
        when 14 do test.assertClose(nan, nan, equalNan = false);
        when 15 do test.assertClose(1.0, inf);
        when 16 do test.assertClose(grid(0), [0]);
        when 17 do test.assertThrows(divide, Error, (1, 1));
        when 18 do test.assertThrows(late, IllegalArgumentError);
        when 19 do test.assertThrows(divide, IllegalArgumentError, (1, 0), "odd");
        when 20 do test.assertClose(1.0, 1.0, relTol = -1);
      }
      writeln(which, " passed");
    } catch e {
      writeln(e.message());
    }
  }
}

UnitTest.main();
