import { test } from "uvu";
import { expectError, expectHalts } from "../support/chapel.js";

const USES = "use BlockCycDist, PrivateDist, ReplicatedDist, HashedDist, BlockDim, ReplicatedDim;";

test("a distribution refuses a domain or arguments of the wrong kind", async () => {
  for (const [statement, includes] of [
    ["new blockCycDist((1, 1), 2)", "a blocksize for each dimension"],
    ["{1..2, 1..2} dmapped new blockCycDist(1, 2)", "of rank 1"],
    ["{1, 2} dmapped new replicatedDist()", "only distribute a rectangular domain"],
    ["{1..2} dmapped new hashedDist(int)", "only distribute an associative domain"],
    ["{1, 2} dmapped new hashedDist(string)", "of string indices"],
    ["new dimensionalDist2D(Locales, new ReplicatedDim(1), new ReplicatedDim(1))", "two-dimensional"],
  ])
    await expectError(`${USES}\nconst x = ${statement};`, { line: 2, includes });
});

test("a privateDist domain that is declared by its type is unsupported", () =>
  expectError(`${USES}\nconst D: domain(1) dmapped new privateDist();`, { code: "unsupported", line: 2 }));

test("a distribution halts on sizes that cannot be", () =>
  expectHalts(`${USES} const grid = reshape(Locales, {0..0, 0..0});`, [
    ["new blockCycDist(1, 0)", "must be positive"],
    ["new replicatedDist(Locales[1..0])", "is empty"],
    ["new dimensionalDist2D(grid, new BlockDim(2, 1..4), new ReplicatedDim(1))", "ask for (2, 1)"],
  ]));

test.run();
