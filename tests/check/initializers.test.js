// The statements that end a phase of an initializer.

import { test } from "uvu";
import { accepts, refusing } from "./rules.js";

const refuses = refusing("invalid-initializer");
const inInit = (body) => `class C { proc init() { ${body} } }`;
const steps = ["super.init();", "this.init(1);", "init(1);", "init this;"];
const marked = (step) => (step.includes(".") ? step.replace(".", "».") : `»${step}`);

test("a step is not in a loop or another task", () => {
  for (const step of steps) {
    for (const around of [
      "for D do",
      "while a do",
      "forall D do",
      "coforall D do",
      "begin",
      "on a do",
      "defer",
    ]) {
      refuses(inInit(`${around} ${marked(step)}`), "cannot be in a");
    }
    accepts(inInit(`{ ${step} }`));
  }
});

test("a step is in every branch or in none", () => {
  for (const step of steps) {
    refuses(inInit(`»if a then ${step}`), "every branch");
    refuses(inInit(`»if a then f(); else ${step}`), "every branch");
    refuses(inInit(`»select a { when 1 do ${step} }`), "every branch");
    accepts(inInit(`if a then ${step} else if b then ${step} else ${step}`));
    accepts(inInit(`select a { when 1 do ${step} otherwise ${step} }`));
  }
  accepts(inInit("if a then this.init(1); else { super.init(); init this; }"));
});

test("only 'init this' may follow another step, and only 'super.init()'", () => {
  accepts(inInit("super.init(); init this;"));
  for (const step of steps) refuses(inInit(`init this; ${marked(step)}`), "cannot come after 'init this'");
  refuses(inInit("super.init(); super».init();"), "cannot come after");
  refuses(inInit("this.init(1); »init this;"), "cannot come after");
});

test("a step needs an initializer", () => {
  refuses("proc C.f() { »init this; }", "only be used in an initializer");
  refuses(inInit("proc f() { super».init(); }"), "only be used in an initializer");
  accepts("proc init() { } init();", "proc R.init=(a) { init this; }");
});

test("'super.postinit()' runs once", () => {
  const inPostinit = (body) => `proc C.postinit() { ${body} }`;
  refuses(inPostinit("»if a then super.postinit();"), "every branch");
  refuses(inPostinit("»for D do super.postinit();"), "cannot be in a 'for' loop");
  refuses(inPostinit("super.postinit(); super».postinit();"), "cannot come after");
  accepts(inPostinit("f(); super.postinit();"));
});

test("an initializer handles no errors", () => {
  for (const body of ["»try f();", "»try! { } catch { }"]) refuses(inInit(body), "write 'try!'");
  accepts(inInit("try! f(); proc g() { try { } catch { } }"), "proc C.init() throws { init this; try f(); }");
});

test.run();
