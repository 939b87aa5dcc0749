// `owned.adopt`, `owned.release` and `shared.adopt`, which the compiler calls by these names.

proc chpl_owned_adopt(obj: unmanaged) do return __primitive("adopt", obj, "owned");
proc chpl_owned_adopt(in obj: owned) do return obj;
proc chpl_owned_release(ref obj: owned) do return __primitive("release", obj);

proc chpl_shared_adopt(obj: unmanaged) do return __primitive("adopt", obj, "shared");

proc chpl_shared_adopt(in obj: owned) {
  // Releasing leaves nil behind and so gives a nilable type, which `obj` may not have had.
  return __primitive("adopt", __primitive("release", obj): (obj.type: unmanaged), "shared");
}
