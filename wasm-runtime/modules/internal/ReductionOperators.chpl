// The built-in reduction operators. The compiler names one by a class, which only marks
// it; its identity and its way of combining values are chosen here by a param.
//
// A *state* is a partial result. Arrays reduce element by element.

class ReduceScanOp {}

class SumReduceScanOp: ReduceScanOp { type eltType; }
class ProductReduceScanOp: ReduceScanOp { type eltType; }
class LogicalAndReduceScanOp: ReduceScanOp { type eltType; }
class LogicalOrReduceScanOp: ReduceScanOp { type eltType; }
class BitwiseAndReduceScanOp: ReduceScanOp { type eltType; }
class BitwiseOrReduceScanOp: ReduceScanOp { type eltType; }
class BitwiseXorReduceScanOp: ReduceScanOp { type eltType; }
class MinReduceScanOp: ReduceScanOp { type eltType; }
class MaxReduceScanOp: ReduceScanOp { type eltType; }
class minloc: ReduceScanOp { type eltType; }
class maxloc: ReduceScanOp { type eltType; }
class minmax: ReduceScanOp { type eltType; }

// The operator as a program spells it, or "" for a class of the program's own.
proc chpl_operatorName(type Op) param {
  if __primitive("isSubtype", Op, SumReduceScanOp) then return "+";
  else if __primitive("isSubtype", Op, MaxReduceScanOp) then return "max";
  else if __primitive("isSubtype", Op, MinReduceScanOp) then return "min";
  else if __primitive("isSubtype", Op, ProductReduceScanOp) then return "*";
  else if __primitive("isSubtype", Op, LogicalAndReduceScanOp) then return "&&";
  else if __primitive("isSubtype", Op, LogicalOrReduceScanOp) then return "||";
  else if __primitive("isSubtype", Op, BitwiseAndReduceScanOp) then return "&";
  else if __primitive("isSubtype", Op, BitwiseOrReduceScanOp) then return "|";
  else if __primitive("isSubtype", Op, BitwiseXorReduceScanOp) then return "^";
  else if __primitive("isSubtype", Op, minloc) then return "minloc";
  else if __primitive("isSubtype", Op, maxloc) then return "maxloc";
  else if __primitive("isSubtype", Op, minmax) then return "minmax";
  else return "";
}

// The result of reducing values of `eltType`.
proc chpl_resultType(param op: string, type eltType) type {
  if op == "+" && eltType == bool then return int;
  else if (op == "&&" || op == "||") && !isArrayType(eltType) && !isTupleType(eltType) then
    return bool;
  else if op == "minmax" then return 2*eltType;
  else return eltType;
}

inline proc chpl_identity(param op: string, type stateType) {
  var state: stateType;
  if op != "+" then chpl_setIdentity(op, state);
  return state;
}

// `state` holds its default value, which is the identity of +, ||, | and ^.
inline proc chpl_setIdentity(param op: string, ref state) {
  type t = state.type;
  if op == "||" || op == "|" || op == "^" {
    return;
  } else if isArrayType(t) {
    for element in state do chpl_setIdentity(op, element);
  } else if op == "minloc" || op == "maxloc" || op == "minmax" {
    if !isTupleType(t) || t.size != 2 then
      compilerError(op, " reduces ", if op == "minmax" then "into a pair"
                                     else "pairs of a value and its location",
                    ", not ", t: string);
    chpl_setIdentity(if op == "maxloc" then "max" else "min", state(0));
    if op == "minmax" then chpl_setIdentity("max", state(1));
    else if t(1) != string then chpl_setIdentity("min", state(1));
  } else if isTupleType(t) {
    for param d in 0..<t.size do chpl_setIdentity(op, state(d));
  } else if op == "*" || op == "&&" {
    state = 1: t;
  } else if op == "&" {
    if t == bool then state = true;
    else state = ~state;
  } else if chpl_isFiniteType(t) {
    state = chpl_toIndex(t, if op == "min" then chpl_maxPosition(t) else 0);
  } else {
    state = if op == "min" then max(t) else min(t);
  }
}

// Adds one value to a state.
inline proc chpl_accumulate(param op: string, ref state, value) {
  if op == "minmax" && value.type != state.type {
    state(0) = min(state(0), value);
    state(1) = max(state(1), value);
  } else {
    chpl_merge(op, state, value);
  }
}

// Adds one state to another.
inline proc chpl_merge(param op: string, ref state, other) {
  if isArrayType(state.type) {
    if isArrayType(other.type) && other.isAssociative() then
      for key in state.domain do chpl_merge(op, state[key], other[key]);
    else if chpl_isOneElement(state.eltType, other) then
      for element in state do chpl_merge(op, element, other);
    else
      for (element, part) in zip(state, other) do chpl_merge(op, element, part);
  } else if op == "+" {
    state += other;
  } else if op == "max" {
    state = max(state, other);
  } else if op == "min" {
    state = min(state, other);
  } else if op == "*" {
    state *= other;
  } else if op == "&" {
    state &= other;
  } else if op == "|" {
    state |= other;
  } else if op == "^" {
    state ^= other;
  } else if op == "minmax" {
    state(0) = min(state(0), other(0));
    state(1) = max(state(1), other(1));
  } else if op == "minloc" || op == "maxloc" {
    if chpl_isBetterPair(op, other, state) then state = other;
  } else if isTupleType(state.type) {
    for param d in 0..<state.size do chpl_merge(op, state(d), other(d));
  } else if op == "&&" {
    state = (state: bool && other: bool): state.type;
  } else {
    state = (state: bool || other: bool): state.type;
  }
}

// Ties go to the lower location, and a NaN beats every number, so the order of merging is free.
inline proc chpl_isBetterPair(param op: string, candidate, best): bool {
  if __primitive("typeKind", best(0).type) == "real" {
    const isNan = candidate(0) != candidate(0), wasNan = best(0) != best(0);
    if isNan || wasNan then return isNan && (!wasNan || candidate(1) < best(1));
  }
  if candidate(0) == best(0) then return candidate(1) < best(1);
  return if op == "minloc" then candidate(0) < best(0) else candidate(0) > best(0);
}
