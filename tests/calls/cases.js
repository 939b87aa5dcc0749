// What a library must do wherever it runs. Pages import this file too, so it brings its own assertions.
// Each case gets `open(options)`, which loads kernels.chpl and closes it afterwards, and `{ isParallel }`.

const show = (value) =>
  JSON.stringify(value, (_, part) => {
    if (typeof part === "bigint") return `${part}n`;
    return ArrayBuffer.isView(part) ? `${part.constructor.name}(${part.join()})` : part;
  });

function equal(actual, expected) {
  if (show(actual) !== show(expected)) throw new Error(`expected ${show(expected)}, got ${show(actual)}`);
}

const failureOf = (promise) => promise.then((value) => `resolved to ${show(value)}`, String);
const rejects = async (promise, text) => equal(await failureOf(promise), text);
const throws = (action, text) => rejects(Promise.resolve().then(action), text);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const reals = (...values) => Float64Array.from(values);
const marker = () => ({ at: { x: 1, y: 2n, name: "a" }, shade: "blue", weights: Float32Array.of(1, 2) });

const IMPORTS = { progress() {}, lookUp: (key) => [0, key], firstCount: async () => 10 };

export async function runCase(name, load, facts) {
  const opened = [];
  async function open({ imports, ...options } = {}) {
    const quiet = { onStdout() {}, onStderr() {} };
    const library = await load({ threads: 2, ...quiet, ...options, imports: { ...IMPORTS, ...imports } });
    opened.push(library);
    return library;
  }
  try {
    await cases[name](open, facts);
  } finally {
    await Promise.all(opened.map((library) => library.close()));
  }
}

export const cases = {
  async "numbers, bools, strings and bytes cross"(open, { isParallel }) {
    const { exports: f } = await open({ args: ["--greeting=hi"] });
    equal(await f.empty(), undefined);
    equal(await f.negate(false), true);
    equal(await f.greet("\ufeffnaïve 😀\0"), "hi \ufeffnaïve 😀\u00009");
    equal(await f.twice(Uint8Array.of(0, 255)), Uint8Array.of(0, 255, 0, 255));
    equal(await f.small(-128, 65535, -(2 ** 31), 2 ** 32 - 1, 0.1), [
      -128,
      65535,
      -(2 ** 31),
      2 ** 32 - 1,
      Math.fround(0.1),
    ]);
    equal(await f.wide(-(2n ** 63n), 2n ** 64n - 1n), [-(2n ** 63n), 2n ** 64n - 1n]);
    equal(await f.wide(-3, 2 ** 53 - 1), [-3n, 2n ** 53n - 1n]);
    equal(await f.threads(), isParallel ? 2n : 1n);
  },

  async "arrays of numbers cross as typed arrays"(open) {
    const { exports: f } = await open();
    equal(await f.mean(reals(9, 1, 2, 3).subarray(1)), 2);
    equal(await f.bounds(BigInt64Array.of(4n, 5n)), [0n, 1n, 9n]);
    equal(await f.bounds(new BigInt64Array()), [0n, -1n, 0n]);
    equal(await f.squares(3), Int32Array.of(1, 4, 9));
    equal(await f.odd(Int16Array.of(0, -1, 2, -3)), Int16Array.of(-1, -3));
    const matrix = { data: reals(1, 2, 3, 4, 5, 6), shape: [2, 3] };
    equal(await f.transposed(matrix), { data: reals(1, 4, 2, 5, 3, 6), shape: [3, 2] });
    const pixels = new Uint8ClampedArray(100_001).fill(7);
    await f.brighten(pixels);
    equal([pixels[0], pixels.at(-1)], [8, 8]);
  },

  async "enums, tuples, records and other arrays cross"(open) {
    const { exports: f } = await open();
    equal(await f.following("red"), "green");
    equal(await f.moved(marker(), [0.5, "b"]), {
      at: { x: 1.5, y: 2n, name: "ab" },
      shade: "blue",
      weights: Float32Array.of(2, 4),
    });
    equal(await f.lengths([marker().at, { x: 0, y: 0, name: "bc" }]), [
      ["a", false],
      ["bc", true],
    ]);
    equal(await f.board(), [
      [false, true],
      [false, false],
    ]);
    const [words, point] = [["a", "é"], marker().at];
    await Promise.all([f.shout(words), f.rename(point)]);
    equal([words, point.name], [["A", "É"], "renamed"]);
  },

  async "an allocated array is changed in place, and others are copied at the call"(open, { isParallel }) {
    let seen;
    const library = await open({ imports: { progress: () => (seen = xs[0]) } });
    const xs = library.allocate(Float64Array, 3);
    equal(xs, reals(0, 0, 0));
    xs.set([1, 2, 3]);
    await library.exports.scale(xs, 2);
    equal([seen, xs], [isParallel ? 2 : 1, reals(2, 4, 6)]);
    await library.exports.scale(xs.subarray(2), 2);
    await library.exports.trade(xs);
    equal(xs, reals(7, 8, 9));
    library.free(xs);

    const ys = reals(1, 1, 1);
    const mean = library.exports.mean(ys);
    ys.fill(5);
    equal([await mean, ys], [1, reals(5, 5, 5)]);
    await library.exports.trade(ys);
    equal(ys, reals(2, 4, 12));

    await rejects(library.exports.mean(xs), "TypeError: mean: 'xs' has been freed");
    await throws(() => library.free(xs), "TypeError: cannot free an array that is already freed");
    await throws(
      () => library.free(ys),
      "TypeError: cannot free an array that did not come from this library's allocate",
    );
    await throws(
      () => library.allocate(Array, 1),
      "TypeError: allocate takes the class of a typed array first, such as Float64Array",
    );
    await throws(
      () => library.allocate(Int8Array, -1),
      "RangeError: allocate's length must be a whole number, not -1",
    );
  },

  async "an array that the memory cannot hold is refused, and the library goes on"(open) {
    const { exports: f } = await open({ maxMemory: 8 << 20 });
    await rejects(
      f.mean(new Float64Array(2e6)),
      "RangeError: the library has no room for 16000000 more bytes",
    );
    for (let i = 0; i < 20; i++) equal(await f.mean(new Float64Array(2e5).fill(i)), i);
  },

  async "a wrong argument is refused by its formal's name"(open) {
    const { exports: f } = await open();
    const refusals = [
      [f.negate(), "TypeError: negate: 'b' must be a boolean, not undefined"],
      [f.negate(true, 1), "TypeError: too many arguments for negate(b); only { signal } may follow them"],
      [f.greet(1n), "TypeError: greet: 'name' must be a string, not 1n"],
      [f.greet("\ud83d"), "RangeError: greet: 'name' holds half of a surrogate pair"],
      [f.small(128), "RangeError: small: 'a' must be from -128 to 127, not 128"],
      [f.small(1, 0.5), "RangeError: small: 'b' must be an integer, not 0.5"],
      [f.wide(2 ** 53), "RangeError: wide: 'a' must be a bigint or a safe integer, not 9007199254740992"],
      [f.wide(0, -1n), "RangeError: wide: 'b' must be from 0 to 18446744073709551615, not -1n"],
      [f.following("pink"), `RangeError: following: 'c' must be one of "red", "green", "blue", not "pink"`],
      [f.mean([1]), "TypeError: mean: 'xs' must be a Float64Array, not an Array"],
      [f.mean(new Float32Array(1)), "TypeError: mean: 'xs' must be a Float64Array, not a Float32Array"],
      [
        f.transposed({ data: reals(1), shape: [2, 2] }),
        "RangeError: transposed: 'a' has the shape 2 × 2, but 1 elements",
      ],
      [f.lengths([{ x: 1, y: 1 }]), "TypeError: lengths: 'points'[0].name must be a string, not undefined"],
      [f.moved(marker(), [1]), "RangeError: moved: 'step' must have 2 elements, not 1"],
      [
        f.moved({ ...marker(), weights: new Float32Array(3) }, [1, ""]),
        "RangeError: moved: 'm'.weights must have 2 elements, not 3",
      ],
    ];
    await Promise.all(refusals.map(([call, text]) => rejects(call, text)));
  },

  async "state lasts, and a call may wait for a later one"(open) {
    for (const threads of [1, 2]) {
      const { exports: f } = await open({ threads });
      equal([await f.next(), await f.next()], [11n, 12n]);
      const takers = Array.from({ length: 200 }, () => f.take());
      const waiters = [f.pollFlag(), f.awaitFlag(), f.nap(0.03)];
      await pause(10);
      await Promise.all([...takers.map((_, i) => f.give(i)), f.raiseFlag()]);
      equal(new Set(await Promise.all(takers)).size, 200);
      equal((await Promise.all(waiters))[2], 0.03);
    }
  },

  async "imports may be async, and may call the library"(open) {
    const lookUp = async (key, weights) => [await f.checked(weights[0]), `${key}/${weights[1]}`];
    const { exports: f } = await open({ imports: { lookUp } });
    equal(await f.lookUpAll(3), ["(0, k0/0.5)", "(1, k1/0.5)", "(2, k2/0.5)"]);
  },

  async "the caller's timers run during a flood of imports"(open) {
    let [ticks, calls] = [0, 0];
    const timer = setInterval(() => ticks++, 1);
    const { exports: f } = await open({ imports: { firstCount: () => (calls++, Number(ticks < 30)) } });
    ticks = 0;
    await f.flood().finally(() => clearInterval(timer));
    equal(calls > 50, true);
  },

  async "a missing import, a failed one and a wrong flag are named"(open) {
    await rejects(
      open({ imports: { progress: undefined } }),
      "InvalidOptionError: imports must have a function for each extern proc, and lacks 'progress'",
    );
    await rejects(
      open({ imports: { firstCount: () => "1" } }),
      `HaltError: the import 'firstCount' failed: its result must be a number, not "1"`,
    );
    const { exports: f } = await open({ imports: { progress: () => Promise.reject(new Error("no")) } });
    await rejects(f.scale(reals(1), 1), "HaltError: the import 'progress' failed: no");
    equal(/^HaltError: .*--nonsense/s.test(await failureOf(open({ args: ["--nonsense=1"] }))), true);
  },

  async "a thrown error rejects its call alone"(open) {
    const { exports: f } = await open();
    const outcomes = await Promise.all([10, -1, 5].map((n) => failureOf(f.checked(n))));
    equal(outcomes, ["TooBig: too big", "IllegalArgumentError: negative", 'resolved to "5n"']);
  },

  async "a halt rejects every pending call with its place, and later ones"(open, { haltLine }) {
    const { exports: f } = await open();
    const [waiting, halting] = await Promise.all(
      [f.take(), f.at(reals(1), 1)].map((call) => call.catch((error) => error)),
    );
    const words = `kernels.chpl:${haltLine}: error: halt reached - array index out of bounds\nnote: index was 1 but array bounds are 0..0`;
    equal(
      [waiting === halting, halting.name, halting.message, halting.file, halting.line],
      [true, "HaltError", words, "kernels.chpl", haltLine],
    );
    await rejects(f.empty(), `HaltError: the library has halted: ${words}`);
    await rejects((await open()).exports.leave(), "HaltError: the library exited with status 3");
  },

  async "a signal aborts one call, or the whole library"(open) {
    const [one, all] = [new AbortController(), new AbortController()];
    const { exports: f } = await open({ signal: all.signal, onStdout: () => all.abort("all") });
    const waiting = f.awaitFlag({ signal: one.signal });
    one.abort("one");
    await rejects(waiting, "one");
    await rejects(f.next({ signal: one.signal }), "one");
    await f.raiseFlag();
    equal(await f.next(), 11n);
    await rejects(f.spin(), "all");
    await rejects(f.next(), "all");
  },

  async "close deinitializes, keeps files, and stops what is still running"(open) {
    let output = "";
    const files = new Map();
    const library = await open({ files, onStdout: (text) => (output += text) });
    await library.exports.save("out.txt", "kept");
    await library.close();
    equal([output, new TextDecoder().decode(files.get("out.txt"))], ["deinitialized\n", "kept"]);
    await rejects(library.exports.next(), "LibraryClosedError: the library is closed");

    const waiting = await open({ onStderr: (text) => (output = text) });
    await waiting.exports.takeLater();
    await waiting.close();
    equal(output, "deinitialized\n");

    const busy = await open({ onStdout: () => busy.close() });
    await rejects(busy.exports.spin(), "LibraryClosedError: the library was closed during this call");
  },
};
