// What is said about records, classes and their initializers.

import { typeName } from "../../types/type-name.js";
import type { Type } from "../../types/types.js";
import { worded } from "./worded.js";

export const objects = {
  nonNilOfNonClass: worded(
    "not-class",
    ({ type }: { type: Type }) => `'!' applies to class values, not to '${typeName(type)}'`,
  ),
  nilCastToNonNilable: worded(
    "bad-cast",
    ({ pattern }: { pattern: Type }) => `cannot cast nil to the non-nilable '${typeName(pattern)}'`,
  ),
  badDelete: worded(
    "bad-delete",
    ({ isType, type }: { isType: boolean; type: Type }) =>
      `'delete' applies to unmanaged class values, not to ${isType ? "the type " : ""}'${typeName(type)}'`,
  ),
  classAssignment: worded(
    "invalid-operator",
    () => "assignment cannot be overloaded for a class, so this is never called",
  ),
  fieldHidesInherited: worded(
    "duplicate",
    ({ name }: { name: string }) => `field '${name}' is already a field of a parent class`,
  ),
  parenlessNamedAsField: worded(
    "duplicate",
    ({ name }: { name: string }) =>
      `a method without parentheses cannot have the name of the field '${name}'`,
  ),
  nothingToOverride: worded(
    "override",
    ({ name }: { name: string }) => `'${name}' is marked 'override', but no parent class has such a method`,
  ),
  missingOverride: worded(
    "override",
    ({ name }: { name: string }) =>
      `'${name}' overrides a method of a parent class, so it must be marked 'override'`,
  ),
  endlessSubclasses: worded(
    "limit",
    ({ name, limit }: { name: string; limit: number }) =>
      `the methods of '${name}' make new classes more than ${limit} deep`,
  ),
  enumValueNotParam: worded(
    "not-param",
    ({ name }: { name: string }) => `the value of enum constant '${name}' must be a param integer`,
  ),
  fieldUsedBeforeInit: worded(
    "initializer",
    ({ name }: { name: string }) => `field '${name}' is used before it is initialized`,
  ),
  parentFieldBeforeSuperInit: worded(
    "initializer",
    ({ name }: { name: string }) => `the parent's field '${name}' is used before super.init()`,
  ),
  misplacedSuperInit: worded(
    "initializer",
    () => "super.init() must come once, before any field is initialized or used",
  ),
  misplacedThisInit: worded(
    "initializer",
    () => "this.init() cannot follow a field's initialization or another call of an initializer",
  ),
  fieldInitEnclosed: worded(
    "initializer",
    ({ field }: { field: string }) =>
      `field '${field}' cannot be initialized in a loop, a task or a 'try' block`,
  ),
  fieldInitBeforeCall: worded(
    "initializer",
    ({ field }: { field: string }) => `field '${field}' is initialized before super.init() or this.init()`,
  ),
  badParamFieldType: worded(
    "not-param",
    ({ field }: { field: string }) => `param field '${field}' has a type that no param can have`,
  ),
  paramFieldNeedsArgument: worded(
    "no-overload",
    ({ field }: { field: string }) => `param field '${field}' has no default, so it needs an argument`,
  ),
  genericFieldUnset: worded(
    "initializer",
    ({ storage, field, name }: { storage: string; field: string; name: string }) =>
      `${storage} field '${field}' of '${name}' is given no value and has no default`,
  ),
  genericFieldAlreadySet: worded(
    "type-mismatch",
    ({ field, target }: { field: string; target: Type }) =>
      `field '${field}' is already set in '${typeName(target)}'`,
  ),
  voidField: worded(
    "void-value",
    ({ field }: { field: string }) => `field '${field}' cannot be of type void`,
  ),
  untypedFieldHasNoDefault: worded(
    "no-default",
    ({ field, target }: { field: string; target: Type }) =>
      `field '${field}' has no type, so a '${typeName(target)}' has no default value`,
  ),
  fieldWithoutTypeOrValue: worded(
    "initializer",
    ({ field, name }: { field: string; name: string }) =>
      `field '${field}' of '${name}' has neither a type nor a value`,
  ),
  initializerMakesTwoTypes: worded(
    "initializer",
    ({ type, otherType }: { type: Type; otherType: Type }) =>
      `this initializer makes both a '${typeName(type)}' and a '${typeName(otherType)}'`,
  ),
  valueOfGenericType: worded(
    "generic-type",
    ({ type }: { type: Type }) => `cannot make a value of the generic type '${typeName(type)}'`,
  ),
  inheritanceCycle: worded(
    "inheritance",
    ({ name }: { name: string }) => `class '${name}' inherits from itself`,
  ),
  severalParents: worded(
    "inheritance",
    ({ name }: { name: string }) => `'${name}' can have only one parent class`,
  ),
  nonClassInherits: worded(
    "inheritance",
    ({ form, type }: { form: string; type: Type }) => `a ${form} cannot inherit from '${typeName(type)}'`,
  ),
  badParent: worded(
    "inheritance",
    ({ type }: { type: Type }) => `a class cannot inherit from '${typeName(type)}'`,
  ),
  recursiveFieldType: worded(
    "recursive-type",
    ({ field }: { field: string }) => `the type of field '${field}' depends on itself`,
  ),
  fieldOfGenericType: worded(
    "generic-type",
    ({ field, type }: { field: string; type: Type }) =>
      `field '${field}' has no type yet in the generic '${typeName(type)}'`,
  ),
  fieldNotConcrete: worded(
    "generic-type",
    ({ field }: { field: string }) => `field '${field}' needs a concrete type`,
  ),
  recordContainsItself: worded(
    "recursive-type",
    ({ type }: { type: Type }) => `record '${typeName(type)}' cannot contain itself`,
  ),
  unsetGenericField: worded(
    "generic-type",
    ({ field, holder }: { field: string; holder: Type }) =>
      `'${field}' is not set in the generic '${typeName(holder)}'`,
  ),
  newOfNonAggregate: worded(
    "bad-new",
    ({ type }: { type: Type }) => `'new' needs a record or class type, not '${typeName(type)}'`,
  ),
  managedNonClass: worded("not-class", ({ type }: { type: Type }) => `'${typeName(type)}' is not a class`),
  managedTwice: worded(
    "bad-new",
    ({ type, manager }: { type: Type; manager: string }) =>
      `'${typeName(type)}' is already managed, so it cannot also be '${manager}'`,
  ),
  initializerMakesOtherType: worded(
    "type-mismatch",
    ({ type, base }: { type: Type; base: Type }) =>
      `the initializer makes a '${typeName(type)}', not a '${typeName(base)}'`,
  ),
  recursiveInitializerType: worded(
    "initializer",
    () => "the type that this recursive initializer makes is not known yet",
  ),
  endlessFieldDefault: worded(
    "limit",
    ({ name }: { name: string }) =>
      `the default of a field of '${name}' makes another '${name}', without end`,
  ),
  noInitializerFormal: worded(
    "no-overload",
    ({ name, otherName }: { name: string; otherName: string }) =>
      `the initializer of '${name}' has no formal named '${otherName}'`,
  ),
  tooManyInitializerActuals: worded(
    "no-overload",
    ({ name, formals, actuals }: { name: string; formals: number; actuals: number }) =>
      `the initializer of '${name}' takes at most ${formals} arguments, not ${actuals}`,
  ),
  unionWithSeveralFields: worded(
    "no-overload",
    ({ name }: { name: string }) => `a '${name}' holds one field at a time, so it takes at most one argument`,
  ),
  overrideDiffers: worded(
    "override",
    ({ name, what }: { name: string; what: string }) =>
      `'${name}' and the method that it overrides differ in ${what}`,
  ),
};
