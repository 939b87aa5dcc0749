import { test } from "uvu";
import * as ir from "../support/low-ir.js";

const { address, assign, call, declare, deref, expectLines, field, give, global, make } = ir;
const { op, print, proc, struct, variable, when, zero } = ir;

const shapes = {
  small: struct("i8", "f64", "i64"),
  large: struct("i8", "f64", ...Array(30).fill("i64")),
};

for (const [size, type] of Object.entries(shapes)) {
  const last = type.fields.length - 1;
  const filled = (a, b, c) => make(type, a, b, ...Array(last - 1).fill(c));
  const show = (place) => print(field(place, 0), field(place, 1), field(place, last));

  for (const pause of [[], [ir.core("yield")]]) {
    test(`a ${size} struct is passed and returned by value${pause.length ? ", across a park" : ""}`, () => {
      const bump = proc([type], type, (value) => [ir.increase(field(value, last)), pause, give(value)]);
      const [given, taken] = [variable(type), variable(type)];
      return expectLines(
        () => [declare(given, filled(-1, 2, 3)), call(bump, [given], taken), show(given), show(taken)],
        [-1, 2, 3, -1, 2, 4],
      );
    });
  }

  test(`a ${size} struct is read in full before it is assigned`, () => {
    const swap = (place) => {
      const [a, b] = [ir.convert(field(place, last), "i8"), ir.convert(field(place, 0), "i64")];
      return [assign(place, filled(1, 2, 3)), assign(place, filled(a, 2, b)), show(place)];
    };
    const inFrame = variable(type);
    return expectLines(
      () => [declare(inFrame, zero(type)), swap(inFrame), swap(global(type))],
      [3, 2, 1, 3, 2, 1],
    );
  });

  test(`a ${size} formal has an address of its own`, () => {
    const clear = proc(["ptr"], undefined, (pointer) => assign(deref(pointer, type), zero(type)));
    const use = proc([type], undefined, (value) => [call(clear, [address(value)]), show(value)]);
    const original = global(type);
    return expectLines(
      () => [assign(original, filled(1, 2, 3)), call(use, [original]), show(original)],
      [0, 0, 0, 1, 2, 3],
    );
  });
}

test("a struct may be copied through a pointer that it overwrites", () => {
  const node = struct("ptr", "i64");
  const [second, cursor] = [global(node), variable(node)];
  return expectLines(
    () => [
      assign(second, make(node, 0, 42)),
      declare(cursor, make(node, address(second), 1)),
      assign(cursor, deref(field(cursor, 0), node)),
      print(field(cursor, 1)),
    ],
    [42],
  );
});

test("nested and empty structs", () => {
  const empty = struct();
  const inner = struct("u8", "i32");
  const outer = struct(empty, "i16", inner, "i64");
  const pick = proc([empty, outer], inner, (_, value) => give(field(value, 2)));
  const nothing = proc([], empty, () => give(zero(empty)));
  const [none, picked] = [variable(empty), variable(inner)];
  return expectLines(
    () => [
      call(nothing, [], none),
      call(pick, [none, make(outer, none, 1, make(inner, 200, -3), 4)], picked),
      print(field(picked, 0), field(picked, 1), op(address(none), "ne", 0)),
    ],
    [200, -3, 1],
  );
});

test("an element may lie before its pointer", () => {
  const table = global(struct("i64", "i64", "i64"));
  const index = variable();
  const at = (position) => ir.element(address(field(table, 2)), position, "i64");
  return expectLines(
    () => [assign(table, make(table.type, 5, 6, 7)), declare(index, -2), print(at(index), at(ir.int(-1)))],
    [5, 6],
  );
});

test("addresses of locals stay valid 100,000 calls deep", () => {
  const descend = proc(["ptr", "i64"], undefined, (total, depth, self) => {
    const mine = variable();
    return [
      declare(mine, depth),
      when(op(depth, "gt", 0), call(self, [address(mine), op(depth, "sub", 1)])),
      ir.increase(deref(total, "i64"), mine),
    ];
  });
  const sum = global();
  const twice = () => ir.repeat(2, () => [call(descend, [address(sum), 100_000]), print(sum)]);
  return expectLines(twice, [5_000_050_000, 10_000_100_000]);
});

test("a frame may be larger than the chunk that is next in line", () => {
  const huge = struct(...Array(200).fill(shapes.large));
  const use = (type) =>
    proc([], undefined, () => {
      const value = variable(type);
      return [declare(value, zero(type)), print(deref(address(value), "i64"))];
    });
  const mine = variable();
  return expectLines(
    // The main task's first chunk is too roomy to have another in line.
    () =>
      ir.begin([], () => [
        declare(mine, 9),
        [shapes.large, huge, shapes.large].map((type) => call(use(type))),
        print(deref(op(address(mine), "add", 0), "i64")),
      ]),
    [0, 0, 0, 9],
  );
});

test.run();
