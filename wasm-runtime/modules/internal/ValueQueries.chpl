// The questions of TypeQueries.chpl, asked of a value, or of either a type or a value.

proc isBoolValue(const e) param: bool do return isBoolType(e.type);
proc isBool(const e) param: bool do return isBoolType(e.type);
proc isBool(type t) param: bool do return isBoolType(t);

proc isIntValue(const e) param: bool do return isIntType(e.type);
proc isInt(const e) param: bool do return isIntType(e.type);
proc isInt(type t) param: bool do return isIntType(t);

proc isUintValue(const e) param: bool do return isUintType(e.type);
proc isUint(const e) param: bool do return isUintType(e.type);
proc isUint(type t) param: bool do return isUintType(t);

proc isIntegralValue(const e) param: bool do return isIntegralType(e.type);
proc isIntegral(const e) param: bool do return isIntegralType(e.type);
proc isIntegral(type t) param: bool do return isIntegralType(t);

proc isRealValue(const e) param: bool do return isRealType(e.type);
proc isReal(const e) param: bool do return isRealType(e.type);
proc isReal(type t) param: bool do return isRealType(t);

proc isImagValue(const e) param: bool do return isImagType(e.type);
proc isImag(const e) param: bool do return isImagType(e.type);
proc isImag(type t) param: bool do return isImagType(t);

proc isFloatValue(const e) param: bool do return isFloatType(e.type);
proc isFloat(const e) param: bool do return isFloatType(e.type);
proc isFloat(type t) param: bool do return isFloatType(t);

proc isComplexValue(const e) param: bool do return isComplexType(e.type);
proc isComplex(const e) param: bool do return isComplexType(e.type);
proc isComplex(type t) param: bool do return isComplexType(t);

proc isNumericValue(const e) param: bool do return isNumericType(e.type);
proc isNumeric(const e) param: bool do return isNumericType(e.type);
proc isNumeric(type t) param: bool do return isNumericType(t);

proc isPrimitiveValue(const e) param: bool do return isPrimitiveType(e.type);
proc isPrimitive(const e) param: bool do return isPrimitiveType(e.type);
proc isPrimitive(type t) param: bool do return isPrimitiveType(t);

proc isStringValue(const e) param: bool do return isStringType(e.type);
proc isString(const e) param: bool do return isStringType(e.type);
proc isString(type t) param: bool do return isStringType(t);

proc isBytesValue(const e) param: bool do return isBytesType(e.type);
proc isBytes(const e) param: bool do return isBytesType(e.type);
proc isBytes(type t) param: bool do return isBytesType(t);

proc isEnumValue(const e) param: bool do return isEnumType(e.type);
proc isEnum(const e) param: bool do return isEnumType(e.type);
proc isEnum(type t) param: bool do return isEnumType(t);

proc isNothingValue(const e) param: bool do return isNothingType(e.type);
proc isNothing(const e) param: bool do return isNothingType(e.type);
proc isNothing(type t) param: bool do return isNothingType(t);

proc isTupleValue(const e) param: bool do return isTupleType(e.type);
proc isTuple(const e) param: bool do return isTupleType(e.type);
proc isTuple(type t) param: bool do return isTupleType(t);

proc isHomogeneousTupleValue(const e) param: bool do return isHomogeneousTupleType(e.type);
proc isHomogeneousTuple(const e) param: bool do return isHomogeneousTupleType(e.type);
proc isHomogeneousTuple(type t) param: bool do return isHomogeneousTupleType(t);

proc isRecordValue(const e) param: bool do return isRecordType(e.type);
proc isRecord(const e) param: bool do return isRecordType(e.type);
proc isRecord(type t) param: bool do return isRecordType(t);

proc isUnionValue(const e) param: bool do return isUnionType(e.type);
proc isUnion(const e) param: bool do return isUnionType(e.type);
proc isUnion(type t) param: bool do return isUnionType(t);

proc isClassValue(const e) param: bool do return isClassType(e.type);
proc isClass(const e) param: bool do return isClassType(e.type) || e.type == nil.type;
proc isClass(type t) param: bool do return isClassType(t);

proc isOwnedClassValue(const e) param: bool do return isOwnedClassType(e.type);
proc isOwnedClass(const e) param: bool do return isOwnedClassType(e.type);
proc isOwnedClass(type t) param: bool do return isOwnedClassType(t);

proc isSharedClassValue(const e) param: bool do return isSharedClassType(e.type);
proc isSharedClass(const e) param: bool do return isSharedClassType(e.type);
proc isSharedClass(type t) param: bool do return isSharedClassType(t);

proc isBorrowedClassValue(const e) param: bool do return isBorrowedClassType(e.type);
proc isBorrowedClass(const e) param: bool do return isBorrowedClassType(e.type);
proc isBorrowedClass(type t) param: bool do return isBorrowedClassType(t);

proc isUnmanagedClassValue(const e) param: bool do return isUnmanagedClassType(e.type);
proc isUnmanagedClass(const e) param: bool do return isUnmanagedClassType(e.type);
proc isUnmanagedClass(type t) param: bool do return isUnmanagedClassType(t);

proc isNilableClassValue(const e) param: bool do return isNilableClassType(e.type);
proc isNilableClass(const e) param: bool do return isNilableClassType(e.type);
proc isNilableClass(type t) param: bool do return isNilableClassType(t);

proc isNonNilableClassValue(const e) param: bool do return isNonNilableClassType(e.type);
proc isNonNilableClass(const e) param: bool do return isNonNilableClassType(e.type);
proc isNonNilableClass(type t) param: bool do return isNonNilableClassType(t);

proc isRangeValue(const e) param: bool do return isRangeType(e.type);
proc isRange(const e) param: bool do return isRangeType(e.type);
proc isRange(type t) param: bool do return isRangeType(t);

proc isDomainValue(const e) param: bool do return isDomainType(e.type);
proc isDomain(const e) param: bool do return isDomainType(e.type);
proc isDomain(type t) param: bool do return isDomainType(t);

proc isArrayValue(const e) param: bool do return isArrayType(e.type);
proc isArray(const e) param: bool do return isArrayType(e.type);
proc isArray(type t) param: bool do return isArrayType(t);

proc isDmapValue(const e) param: bool do return isDmapType(e.type);
proc isDmap(const e) param: bool do return isDmapType(e.type);
proc isDmap(type t) param: bool do return isDmapType(t);

proc isSyncValue(const e) param: bool do return isSyncType(e.type);
proc isSync(const e) param: bool do return isSyncType(e.type);
proc isSync(type t) param: bool do return isSyncType(t);

proc isAtomicValue(const e) param: bool do return isAtomicType(e.type);
proc isAtomic(const e) param: bool do return isAtomicType(e.type);
proc isAtomic(type t) param: bool do return isAtomicType(t);

proc isProcedureValue(const e) param: bool do return isProcedureType(e.type);
proc isProcedure(const e) param: bool do return isProcedureType(e.type);
proc isProcedure(type t) param: bool do return isProcedureType(t);

proc isPODValue(const e) param: bool do return isPODType(e.type);
proc isPOD(const e) param: bool do return isPODType(e.type);
proc isPOD(type t) param: bool do return isPODType(t);

proc isDefaultInitializableValue(const e) param: bool do return isDefaultInitializableType(e.type);
proc isDefaultInitializable(const e) param: bool do return isDefaultInitializableType(e.type);
proc isDefaultInitializable(type t) param: bool do return isDefaultInitializableType(t);

proc isCopyableValue(const e) param: bool do return isCopyableType(e.type);
proc isCopyable(const e) param: bool do return isCopyableType(e.type);
proc isCopyable(type t) param: bool do return isCopyableType(t);

proc isConstCopyableValue(const e) param: bool do return isConstCopyableType(e.type);
proc isConstCopyable(const e) param: bool do return isConstCopyableType(e.type);
proc isConstCopyable(type t) param: bool do return isConstCopyableType(t);

proc isAssignableValue(const e) param: bool do return isAssignableType(e.type);
proc isAssignable(const e) param: bool do return isAssignableType(e.type);
proc isAssignable(type t) param: bool do return isAssignableType(t);

proc isConstAssignableValue(const e) param: bool do return isConstAssignableType(e.type);
proc isConstAssignable(const e) param: bool do return isConstAssignableType(e.type);
proc isConstAssignable(type t) param: bool do return isConstAssignableType(t);

// Chapel's documentation names these three formals otherwise.
@lastResort proc isTupleValue(const x) param: bool do return isTupleType(x.type);
@lastResort proc isRangeValue(const r) param: bool do return isRangeType(r.type);
@lastResort proc isSyncValue(const x) param: bool do return isSyncType(x.type);

proc isGeneric(type t) param: bool do return isGenericType(t);
proc isGeneric(const e) param: bool do return false;
