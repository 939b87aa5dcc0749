// What is said about calls, formals and returns.

import { typeName } from "../../types/type-name.js";
import type { Type } from "../../types/types.js";
import { worded } from "./worded.js";

export const calls = {
  procAndIterOverloads: worded(
    "return-intent",
    ({ name }: { name: string }) => `the overloads of '${name}' mix a 'proc' and an 'iter'`,
  ),
  overloadsInDifferentModules: worded(
    "return-intent",
    ({ name }: { name: string }) => `the overloads of '${name}' by return intent are in different modules`,
  ),
  overloadTypesDiffer: worded(
    "return-intent",
    ({ name }: { name: string }) => `the overloads of '${name}' return different types`,
  ),
  undeclaredRecursiveType: worded(
    "recursive-type",
    ({ name }: { name: string }) => `the type that recursive '${name}' gives must be declared`,
  ),
  promotionAsArray: worded(
    "no-overload",
    () => "a promoted expression is no array: store it in a variable, and pass that",
  ),
  varargCountNotParam: worded("not-param", () => "the number of variable arguments must be a param integer"),
  voidFormal: worded("void-value", () => "a formal cannot be of type void: write 'nothing'"),
  defaultDoesNotFit: worded(
    "type-mismatch",
    ({ slot }: { slot: string }) => `the default does not fit: ${slot}`,
  ),
  whereNotParam: worded("not-param", () => "a 'where' clause must be a param expression"),
  nilDefaultUnmanaged: worded(
    "generic-type",
    ({ written }: { written: Type }) =>
      `'nil' does not say how a '${typeName(written)}' is managed: write 'borrowed' or 'owned' before it`,
  ),
  nilDefaultNonNilable: worded(
    "nilable",
    ({ written }: { written: Type }) =>
      `the default 'nil' does not fit a formal of the non-nilable type '${typeName(written)}'`,
  ),
  externNameNotParam: worded("not-param", () => "the name after 'extern' must be a param string"),
  ambiguousCall: worded("ambiguous-call", ({ text }: { text: string }) => `the call '${text}' is ambiguous`),
  noOperator: worded("no-overload", ({ text }: { text: string }) => `no operator fits '${text}'`),
  noOverload: worded("no-overload", ({ text }: { text: string }) => `no procedure fits the call '${text}'`),
  undeclaredCallee: worded(
    "undeclared",
    ({ name, text }: { name: string; text: string }) => `'${name}' is not declared, in the call '${text}'`,
  ),
  noMethod: worded(
    "no-member",
    ({ receiverType, isParenless, name }: { receiverType: Type; isParenless: boolean; name: string }) =>
      `'${typeName(receiverType)}' has no ${isParenless ? "field or " : ""}method '${name}'`,
  ),
  iteratorAsValue: worded(
    "first-class",
    ({ name }: { name: string }) => `the iterator '${name}' cannot be used as a value`,
  ),
  staticProcAsValue: worded(
    "first-class",
    ({ returnIntent }: { returnIntent: string }) =>
      `a procedure that returns a ${returnIntent} cannot be used as a value`,
  ),
  genericProcAsValue: worded("first-class", () => "a generic procedure cannot be used as a value"),
  overloadedProcAsValue: worded(
    "first-class",
    ({ name }: { name: string }) => `'${name}' is overloaded, so it cannot be used as a value`,
  ),
  closureAsValue: worded(
    "first-class",
    ({ captured }: { captured: string }) =>
      `a procedure that uses the outer variable '${captured}' cannot be used as a value`,
  ),
  procValueArity: worded(
    "no-overload",
    ({ type, formals, actuals }: { type: Type; formals: number; actuals: number }) =>
      `a '${typeName(type)}' takes ${formals} arguments, not ${actuals}`,
  ),
  missingActual: worded("no-overload", ({ name }: { name: string }) => `nothing is passed for '${name}'`),
  misplacedQuery: worded("bad-query", () => "a query cannot be part of this expression"),
  partialDomainQuery: worded("bad-query", () => "only an array's whole domain can be queried, as in '[?D]'"),
  nothingToQuery: worded("bad-query", () => "this type has no arguments to query"),
  instantiationTooDeep: worded(
    "limit",
    ({ name, depth }: { name: string; depth: number }) =>
      `'${name}' is instantiated more than ${depth} deep; is its recursion endless?`,
  ),
  recursiveInline: worded(
    "recursive-inline",
    ({ name }: { name: string }) => `'${name}' is inline, so it cannot lead back to itself`,
  ),
  initializerOnNonAggregate: worded(
    "initializer",
    ({ selfType }: { selfType: Type }) =>
      `only a record, class or union can have an initializer, not '${typeName(selfType)}'`,
  ),
  temporaryArrayByRef: worded(
    "not-lvalue",
    ({ action }: { action: string }) => `cannot ${action} a temporary array`,
  ),
  unknownOutType: worded(
    "generic-type",
    ({ formal }: { formal: string }) => `the type of the 'out' formal ${formal} is not known here`,
  ),
  iteratorNeverYields: worded(
    "return-type",
    ({ name }: { name: string }) => `the iterator '${name}' never yields, so it must declare its type`,
  ),
  missingReturn: worded(
    "missing-return",
    ({ name }: { name: string }) => `'${name}' can reach its end without returning a value`,
  ),
  noCommonReturnType: worded(
    "return-type",
    ({ name, names }: { name: string; names: string }) =>
      `'${name}' gives values of types ${names}, which have no common type`,
  ),
  returnNeedsValue: worded(
    "return-type",
    ({ name, type }: { name: string; type: Type }) =>
      `'${name}' must return a value of type '${typeName(type)}'`,
  ),
  returnOfVoidCall: worded("void-value", () => "this call gives no value to return"),
  typeReturnedAsValue: worded(
    "type-as-value",
    ({ name }: { name: string }) => `to return a type, declare '${name}' with the 'type' return intent`,
  ),
  returnFromVoidProc: worded(
    "return-type",
    ({ name, operandType }: { name: string; operandType: Type }) =>
      `'${name}' returns no value, so it cannot return '${typeName(operandType)}'`,
  ),
  returnNotType: worded(
    "not-type",
    ({ name, isType }: { name: string; isType: boolean }) =>
      `'${name}' must return a ${isType ? "type" : "param value"}`,
  ),
  returnNotParam: worded(
    "not-param",
    ({ name, isType }: { name: string; isType: boolean }) =>
      `'${name}' must return a ${isType ? "type" : "param value"}`,
  ),
  returnedTypeNotStatic: worded(
    "not-type",
    ({ returnIntent, name }: { returnIntent: string; name: string }) =>
      `which ${returnIntent} '${name}' returns must be known at compile time`,
  ),
  returnedParamNotStatic: worded(
    "not-param",
    ({ returnIntent, name }: { returnIntent: string; name: string }) =>
      `which ${returnIntent} '${name}' returns must be known at compile time`,
  ),
  returnByRefNotLvalue: worded("not-lvalue", () => "only a variable can be returned by reference"),
};
