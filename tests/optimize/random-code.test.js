import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../lower/high-ir.js";
import { expectAgreement, forAllDice } from "./agreement.js";
import { Author, printAll } from "./author.js";

test("random code means the same once optimized", () =>
  expectAgreement(5, (dice) => {
    const author = new Author(dice);
    for (let i = 0; i < 6; i++) author.procs.push(author.proc());
    const scope = author.scope();
    return [dice.several(40, 40, () => author.stmt(scope, 3)), printAll(scope.readable)];
  }));

test("a random iterator does the same whether it is inlined or resumed", () =>
  forAllDice(3, async (dice) => {
    const author = new Author(dice);
    const never = ir.global("bool");
    const trials = dice.several(12, 12, () => {
      const scope = { ...author.scope([() => ir.give()]), mayYield: true };
      return { code: dice.several(3, 8, () => author.stmt(scope, 3)), most: dice.between(1, 9) };
    });
    const program = (recurses) =>
      trials.map(({ code, most }) => {
        const source = ir.iter([], (self) => [
          recurses ? ir.when(never, ir.each([self], ir.yields)) : [],
          code,
        ]);
        const iteration = (count, leave) => (i) => [
          ir.print(i),
          ir.increase(count),
          ir.when(ir.op(count, "eq", most), leave),
        ];
        return [
          ir.withVariable(0, (count) => ir.labelled((leave) => ir.each([source], iteration(count, leave)))),
          printAll(author.globals),
        ];
      });
    const inlined = await ir.outcomeOf(program(false), ir.PLAIN);
    assert.is(inlined.stderr, "");
    for (const mode of [ir.PLAIN, ir.FAST]) assert.equal(await ir.outcomeOf(program(true), mode), inlined);
  }));

test.run();
