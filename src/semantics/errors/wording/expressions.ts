// What is said about names, operators and other expressions.

import { typeName } from "../../types/type-name.js";
import type { Type } from "../../types/types.js";
import { worded } from "./worded.js";

export const expressions = {
  mixedAssignment: worded(
    "no-overload",
    ({ type, valueType, canInitialize }: { type: Type; valueType: Type; canInitialize: boolean }) =>
      `'${typeName(type)}' is assigned from '${typeName(valueType)}', so it also needs ${canInitialize ? "a cast" : "an 'init='"} from that`,
  ),
  assignedTupleSize: worded(
    "tuple-size",
    ({ values, targets }: { values: number; targets: number }) =>
      `cannot assign a tuple of ${values} elements to one of ${targets}`,
  ),
  assignToConstField: worded(
    "const",
    ({ type, fixed }: { type: Type; fixed: string }) =>
      `cannot assign to a '${typeName(type)}': its field '${fixed}' is const`,
  ),
  realModAssign: worded("removed", () => "'%=' on reals has been removed: write 'x = x % y'"),
  missingTypeArgument: worded("type-argument", ({ name }: { name: string }) => `'${name}' needs an argument`),
  methodOrProcedure: worded(
    "ambiguous-call",
    ({ name }: { name: string }) =>
      `both a method and a procedure fit this call of '${name}'; the method is called`,
  ),
  initializerCalledDirectly: worded(
    "initializer",
    () => "an initializer can be called only by 'new' or from another initializer",
  ),
  initializerCallEnclosed: worded(
    "initializer",
    () => "an initializer cannot be called in a loop, a task or a 'try' block",
  ),
  recordSuperInit: worded("initializer", () => "a record has no parent, so it cannot call super.init()"),
  paramIndexOutOfBounds: worded(
    "out-of-bounds",
    ({ index, type }: { index: string; type: Type }) =>
      `index ${index} is out of bounds for this ${typeName(type)}`,
  ),
  notCallable: worded(
    "not-callable",
    ({ type }: { type: Type }) => `a value of type '${typeName(type)}' cannot be called or indexed`,
  ),
  compilerMessageNotParam: worded(
    "not-param",
    ({ name }: { name: string }) => `the arguments of '${name}' must be params`,
  ),
  compilerMessageNotString: worded(
    "type-mismatch",
    ({ name }: { name: string }) => `the arguments of '${name}' must be strings: cast them with ':string'`,
  ),
  compilerError: worded("compiler-error", ({ text }: { text: string }) => text),
  compilerWarning: worded("compiler-warning", ({ text }: { text: string }) => text),
  unsupported: worded("unsupported", ({ missing }: { missing: string }) => `${missing} is not supported yet`),
  badCast: worded(
    "bad-cast",
    ({ isType, valueType, to }: { isType: boolean; valueType: Type; to: Type }) =>
      `cannot cast ${isType ? "the type " : ""}'${typeName(valueType)}' to '${typeName(to)}'`,
  ),
  enumConstantHasNoValue: worded(
    "bad-cast",
    ({ name, value }: { name: string; value: string }) => `'${name}.${value}' has no integer value`,
  ),
  noEnumConstantWithValue: worded(
    "bad-cast",
    ({ name, value }: { name: string; value: string }) => `no constant of '${name}' has the value ${value}`,
  ),
  ownedToSharedNilability: worded(
    "bad-cast",
    () => "a cast from 'owned' to 'shared' cannot also change whether the class is nilable",
  ),
  promotedShortCircuit: worded(
    "not-condition",
    ({ op, instead }: { op: string; instead: string }) =>
      `'${op}' cannot be promoted, as it short-circuits: write '${instead}'`,
  ),
  typeChosenAtRunTime: worded(
    "not-param",
    () => "an 'if' expression can choose between types only by a param condition",
  ),
  branchTypesDiffer: worded(
    "type-mismatch",
    ({ aType, bType }: { aType: Type; bType: Type }) =>
      `the branches of this 'if' expression have types '${typeName(aType)}' and '${typeName(bType)}'`,
  ),
  dmappedWithoutNew: worded("deprecated", () => "leaving out 'new' after 'dmapped' is deprecated"),
  valueAsType: worded(
    "value-as-type",
    ({ operandType }: { operandType: Type }) =>
      `a type is needed here, not a value of type '${typeName(operandType)}'`,
  ),
  badRangeBounds: worded(
    "bad-range",
    ({ lowType, highType }: { lowType: Type; highType: Type }) =>
      `a range cannot have bounds of types '${typeName(lowType)}' and '${typeName(highType)}'`,
  ),
  noCommonElementType: worded(
    "type-mismatch",
    ({ types }: { types: string }) => `the elements of this literal have no common type: ${types}`,
  ),
  typeOfType: worded(
    "type-as-value",
    ({ trialType }: { trialType: Type }) =>
      `'.type' applies to values, and '${typeName(trialType)}' is already a type`,
  ),
  fieldOfNilable: worded(
    "nilable",
    ({ name, type }: { name: string; type: Type }) =>
      `cannot read the field '${name}' of the nilable '${typeName(type)}'`,
  ),
  forwardingCycle: worded(
    "recursive-type",
    ({ name }: { name: string }) => `the forwarding of '${name}' leads back to where it started`,
  ),
  ambiguousForwarding: worded(
    "ambiguous-call",
    ({ name }: { name: string }) => `more than one 'forwarding' declaration offers '${name}'`,
  ),
  misplacedNoinit: worded(
    "invalid-declaration",
    () => "'noinit' can only be the initializer of a variable or field with a type",
  ),
  thisOutsideMethod: worded("undeclared", () => "'this' can be used only in a method"),
  undeclared: worded("undeclared", ({ name }: { name: string }) => `'${name}' is not declared`),
  thisBeforeInit: worded(
    "initializer",
    () => "'this' cannot be used, nor its methods called, before 'init this'",
  ),
  superOutsideClass: worded("undeclared", () => "'super' can be used only in a method of a class"),
  moduleAsValue: worded(
    "module-as-value",
    ({ name }: { name: string }) => `the module '${name}' cannot be used as a value or a type`,
  ),
  interfaceAsValue: worded(
    "interface",
    ({ name }: { name: string }) => `the interface '${name}' can only constrain a formal or a 'where' clause`,
  ),
  useBeforeDefinition: worded(
    "use-before-definition",
    ({ name, isSplit }: { name: string; isSplit: boolean }) =>
      `'${name}' is used before it is ${isSplit ? "initialized" : "defined"}`,
  ),
  tupleSizeNotParam: worded("not-param", () => "the size of a tuple type must be a param integer"),
  emptyTupleType: worded(
    "tuple-size",
    ({ limit }: { limit: number }) => `a tuple must have from 1 to ${limit} elements`,
  ),
  tupleTypeTooLarge: worded(
    "limit",
    ({ limit }: { limit: number }) => `a tuple must have from 1 to ${limit} elements`,
  ),
  typeOrdering: worded(
    "removed",
    ({ op }: { op: string }) =>
      `'${op}' between types has been removed: call 'isSubtype' or 'isProperSubtype'`,
  ),
  notAggregate: worded(
    "no-member",
    ({ type }: { type: Type }) => `'${typeName(type)}' is not a record, class or union`,
  ),
  noFieldNumber: worded(
    "no-member",
    ({ holderType, index }: { holderType: Type; index: number }) =>
      `'${typeName(holderType)}' has no field number ${index}`,
  ),
  negatedUnsigned: worded("no-overload", () => "an unsigned integer cannot be negated"),
  paramStringTooLong: worded(
    "limit",
    ({ limit }: { limit: number }) => `a param string may have at most ${limit} bytes`,
  ),
  divideByZero: worded(
    "divide-by-zero",
    ({ isDivision }: { isDivision: boolean }) =>
      `attempt to ${isDivision ? "divide" : "compute a modulus"} by zero`,
  ),
  zeroToNegativePower: worded("divide-by-zero", () => "0 cannot be raised to a negative power"),
  badShift: worded(
    "bad-shift",
    ({ valueType, highest, count }: { valueType: Type; highest: number; count: string }) =>
      `a shift of '${typeName(valueType)}' must be by 0 to ${highest} bits, not ${count}`,
  ),
  expansionOfNonTuple: worded(
    "not-tuple",
    ({ tupleType }: { tupleType: Type }) => `only a tuple can be expanded, not '${typeName(tupleType)}'`,
  ),
  tupleIndexNotInteger: worded(
    "bad-index",
    ({ indexType }: { indexType: Type }) =>
      `a tuple's index must be an integer, not '${typeName(indexType)}'`,
  ),
  tupleIndexOutOfBounds: worded(
    "bad-index",
    ({ index, highest }: { index: number; highest: number }) =>
      `tuple index ${index} is out of bounds: the indices are 0..${highest}`,
  ),
  tupleIndexNotParam: worded(
    "not-param",
    ({ type }: { type: Type }) =>
      `the elements of '${typeName(type)}' differ in type, so its index must be a param`,
  ),
  tupleNeeded: worded(
    "tuple-size",
    ({ elements, type }: { elements: number; type: Type }) =>
      `a tuple of ${elements} elements is needed here, not '${typeName(type)}'`,
  ),
};
