// What is said about declarations, loops, tasks and error handling.

import { typeName } from "../../types/type-name.js";
import type { Type } from "../../types/types.js";
import { worded } from "./worded.js";

export const statements = {
  notParallel: worded(
    "not-parallel",
    () => "a 'forall' needs a standalone iterator, or a leader and a follower for each iterand",
  ),
  reduceOperatorNotType: worded(
    "bad-reduce",
    ({ keyword }: { keyword: string }) => `the operator of a '${keyword}' expression must be a type`,
  ),
  iteratorOutFormal: worded(
    "invalid-declaration",
    () => "an iterator cannot have an 'out' or 'inout' formal",
  ),
  notIterable: worded(
    "not-iterable",
    ({ isType, leafType }: { isType: boolean; leafType: Type }) =>
      `cannot iterate over ${isType ? "the type" : "a value of type"} '${typeName(leafType)}'`,
  ),
  paramLoopNotIntegers: worded(
    "not-param",
    () => "the range of a 'for param' loop must be made of param integers",
  ),
  paramLoopNotRange: worded(
    "not-param",
    () => "a 'for param' loop needs a range written out with param bounds",
  ),
  zeroStride: worded("bad-stride", () => "the step of 'by' cannot be zero"),
  countTooLarge: worded(
    "bad-count",
    ({ amount }: { amount: bigint }) => `this range has fewer than ${amount} members`,
  ),
  countWithoutEnd: worded("bad-count", () => "this range has no end to count from"),
  paramLoopUnbounded: worded("not-param", () => "a 'for param' loop needs a bounded range"),
  paramLoopTooLong: worded(
    "limit",
    ({ limit }: { limit: number }) => `a 'for param' loop may have at most ${limit} iterations`,
  ),
  reduceAssignWithoutIntent: worded(
    "bad-reduce",
    () => "'reduce=' needs a variable that has a reduce intent",
  ),
  destructuredSize: worded(
    "tuple-size",
    ({ type, targets }: { type: Type; targets: number }) =>
      `cannot assign a value of type '${typeName(type)}' to ${targets} variables`,
  ),
  fieldInitOutOfOrder: worded(
    "initializer",
    ({ field }: { field: string }) => `field '${field}' is initialized out of order`,
  ),
  conditionVariableNotClass: worded(
    "not-class",
    ({ name, type }: { name: string; type: Type }) =>
      `'${name}' can be declared in a condition only from a class value, not '${typeName(type)}'`,
  ),
  badConfigValue: worded(
    "bad-config",
    ({ text, name }: { text: string; name: string }) =>
      `'${text}', the value given for config '${name}', is not a Chapel expression`,
  ),
  unhandledError: worded(
    "unhandled-error",
    () => "an error may be thrown here, but is neither caught nor passed on",
  ),
  unhandledCall: worded(
    "unhandled-error",
    ({ name }: { name: string }) => `'${name}' may throw an error, which is neither caught nor passed on`,
  ),
  throwOfNonError: worded(
    "bad-throw",
    ({ type }: { type: Type }) => `only an 'Error' or a child of it can be thrown, not '${typeName(type)}'`,
  ),
  throwOfUnowned: worded(
    "bad-throw",
    ({ type }: { type: Type }) => `a thrown error must be 'owned', not '${typeName(type)}'`,
  ),
  throwWithoutThrows: worded(
    "unhandled-error",
    ({ name }: { name: string }) => `'${name}' throws an error, but is not declared with 'throws'`,
  ),
  catchOfNonError: worded(
    "bad-catch",
    ({ type }: { type: Type }) => `only an 'Error' or a child of it can be caught, not '${typeName(type)}'`,
  ),
  paramDiffersByPath: worded(
    "not-param",
    ({ name }: { name: string }) => `the param '${name}' has different values on different paths`,
  ),
  untypedOutFormal: worded(
    "no-initializer",
    ({ name }: { name: string }) => `the 'out' formal '${name}' has no type, and is not initialized`,
  ),
  initThisOutsideInitializer: worded("initializer", () => "'init this' belongs in an initializer"),
  misplacedInitThis: worded(
    "initializer",
    () => "'init this' must run exactly once, and not after this.init()",
  ),
  exitOutsideProcedure: worded(
    "misplaced",
    ({ keyword }: { keyword: string }) => `'${keyword}' is not inside a procedure`,
  ),
  wrongKindOfExit: worded(
    "misplaced",
    ({ isIterator }: { isIterator: boolean }) =>
      `${isIterator ? "an iterator cannot return" : "a procedure cannot yield"} a value`,
  ),
  declarationNeedsInitializer: worded(
    "no-initializer",
    ({ storage }: { storage: string }) => `this ${storage} declaration needs an initializer`,
  ),
  typeInVariable: worded(
    "type-as-value",
    ({ operandType }: { operandType: Type }) =>
      `a variable cannot hold the type '${typeName(operandType)}'; declare it with 'type'`,
  ),
  voidVariable: worded("void-value", () => "a variable cannot be of type void"),
  untypedNil: worded("generic-type", () => "a variable that starts as nil needs a type"),
  variableWithoutTypeOrValue: worded(
    "no-initializer",
    () => "this variable has neither a type nor an initializer",
  ),
  nameNeedsInitializer: worded(
    "no-initializer",
    ({ storage, name }: { storage: string; name: string }) => `the ${storage} '${name}' needs an initializer`,
  ),
  valueInTypeAlias: worded(
    "value-as-type",
    ({ name, valueType }: { name: string; valueType: Type }) =>
      `the type '${name}' cannot be a value of type '${typeName(valueType)}'`,
  ),
  paramNotStatic: worded(
    "not-param",
    ({ name }: { name: string }) => `the param '${name}' needs a value that is known at compile time`,
  ),
  intentOnNonVariable: worded(
    "task-intent",
    ({ name, what }: { name: string; what: string }) =>
      `only a variable can have a task intent, and '${name}' is a ${what}`,
  ),
  badTaskPrivateIntent: worded(
    "task-intent",
    ({ name }: { name: string }) =>
      `the task-private variable '${name}' must be declared 'var', 'const', 'ref' or 'const ref'`,
  ),
  noLabel: worded(
    "misplaced",
    ({ label }: { label: string }) => `no enclosing loop has the label '${label}'`,
  ),
  jumpOutsideLoop: worded(
    "misplaced",
    ({ keyword }: { keyword: string }) => `'${keyword}' is not inside a serial loop`,
  ),
};
