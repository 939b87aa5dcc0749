// The default format, but with numbers at a chosen precision and width.

record precisionSerializer {
  /* The digits after the point. */
  const precision: int;
  /* The least width of a number, which is padded on the left. */
  const padding: int;
  forwarding var chpl_default: defaultSerializer;

  proc init() do this.init(15);

  proc init(precision: int, padding: int = 0) {
    this.precision = precision;
    this.padding = padding;
  }

  proc chpl_defaultLayout() {}

  proc ref serializeValue(writer, const val): void throws {
    type t = val.type;
    if isIntegralType(t) then writer.writef("%*n", padding, val);
    else if isNumericType(t) then writer.writef("%*.*dn", padding, precision, val);
    else if isPrimitiveType(t) || isEnumType(t) then chpl_default.serializeValue(writer, val);
    else chpl_serializeComposite(val, writer, this, "nil");
  }
}
