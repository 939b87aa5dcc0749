// Gives each stub what the build made of its function. The stub's callers already pass a site and take an error
// as that function expects.

import { functionsOf } from "../ir/calls.js";
import type { Program } from "../ir/ir.js";

export function linkPrebuilt(program: Program): Program {
  for (const func of functionsOf(program)) {
    if (!func.stub) continue;
    const { params, result, body, prebuilt } = func.stub.linked();
    func.params = params;
    func.result = result;
    func.body = body;
    func.prebuilt = prebuilt;
  }
  return program;
}
