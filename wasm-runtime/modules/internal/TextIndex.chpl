// Positions in a string that say which unit they count: `byteIndex` and `codepointIndex`.

record byteIndex {
  var chpl_position: int;

  proc init() {}

  proc init(position: int) {
    chpl_position = position;
  }

  proc init=(other: byteIndex) {
    chpl_position = other.chpl_position;
  }

  proc init=(position: int) {
    chpl_position = position;
  }

  inline proc chpl_isTrue: bool do return chpl_position != 0;

  proc serialize(writer, ref serializer) throws do writer.write(chpl_position);
}

inline operator :(i: integral, type t: byteIndex): byteIndex do return new byteIndex(i: int);
inline operator :(i: byteIndex, type t: integral): t do return i.chpl_position: t;
operator :(i: byteIndex, type t: string): string do return i.chpl_position: string;

inline operator byteIndex.=(ref a: byteIndex, b: byteIndex) do a.chpl_position = b.chpl_position;
inline operator byteIndex.=(ref a: byteIndex, b: int) do a.chpl_position = b;
inline operator byteIndex.+(a: byteIndex, b: int) do return new byteIndex(a: int + b);
inline operator byteIndex.+(a: int, b: byteIndex) do return new byteIndex(a + b: int);
inline operator byteIndex.+(a: byteIndex, b: byteIndex) do return a + b: int;
inline operator byteIndex.-(a: byteIndex, b: int) do return new byteIndex(a: int - b);
inline operator byteIndex.-(a: byteIndex, b: byteIndex): int do return a: int - b: int;
inline operator byteIndex.!(a: byteIndex): bool do return a: int == 0;

inline operator byteIndex.==(a: byteIndex, b: byteIndex) do return a: int == b: int;
inline operator byteIndex.==(a: byteIndex, b: int) do return a: int == b;
inline operator byteIndex.==(a: int, b: byteIndex) do return a == b: int;
inline operator byteIndex.!=(a: byteIndex, b: byteIndex) do return a: int != b: int;
inline operator byteIndex.!=(a: byteIndex, b: int) do return a: int != b;
inline operator byteIndex.!=(a: int, b: byteIndex) do return a != b: int;
inline operator byteIndex.<(a: byteIndex, b: byteIndex) do return a: int < b: int;
inline operator byteIndex.<(a: byteIndex, b: int) do return a: int < b;
inline operator byteIndex.<(a: int, b: byteIndex) do return a < b: int;
inline operator byteIndex.<=(a: byteIndex, b: byteIndex) do return a: int <= b: int;
inline operator byteIndex.<=(a: byteIndex, b: int) do return a: int <= b;
inline operator byteIndex.<=(a: int, b: byteIndex) do return a <= b: int;
inline operator byteIndex.>(a: byteIndex, b: byteIndex) do return a: int > b: int;
inline operator byteIndex.>(a: byteIndex, b: int) do return a: int > b;
inline operator byteIndex.>(a: int, b: byteIndex) do return a > b: int;
inline operator byteIndex.>=(a: byteIndex, b: byteIndex) do return a: int >= b: int;
inline operator byteIndex.>=(a: byteIndex, b: int) do return a: int >= b;
inline operator byteIndex.>=(a: int, b: byteIndex) do return a >= b: int;

record codepointIndex {
  var chpl_position: int;

  proc init() {}

  proc init(position: int) {
    chpl_position = position;
  }

  proc init=(other: codepointIndex) {
    chpl_position = other.chpl_position;
  }

  proc init=(position: int) {
    chpl_position = position;
  }

  inline proc chpl_isTrue: bool do return chpl_position != 0;

  proc serialize(writer, ref serializer) throws do writer.write(chpl_position);
}

inline operator :(i: integral, type t: codepointIndex): codepointIndex do return new codepointIndex(i: int);
inline operator :(i: codepointIndex, type t: integral): t do return i.chpl_position: t;
operator :(i: codepointIndex, type t: string): string do return i.chpl_position: string;

inline operator codepointIndex.=(ref a: codepointIndex, b: codepointIndex) do a.chpl_position = b.chpl_position;
inline operator codepointIndex.=(ref a: codepointIndex, b: int) do a.chpl_position = b;
inline operator codepointIndex.+(a: codepointIndex, b: int) do return new codepointIndex(a: int + b);
inline operator codepointIndex.+(a: int, b: codepointIndex) do return new codepointIndex(a + b: int);
inline operator codepointIndex.+(a: codepointIndex, b: codepointIndex) do return a + b: int;
inline operator codepointIndex.-(a: codepointIndex, b: int) do return new codepointIndex(a: int - b);
inline operator codepointIndex.-(a: codepointIndex, b: codepointIndex): int do return a: int - b: int;
inline operator codepointIndex.!(a: codepointIndex): bool do return a: int == 0;

inline operator codepointIndex.==(a: codepointIndex, b: codepointIndex) do return a: int == b: int;
inline operator codepointIndex.==(a: codepointIndex, b: int) do return a: int == b;
inline operator codepointIndex.==(a: int, b: codepointIndex) do return a == b: int;
inline operator codepointIndex.!=(a: codepointIndex, b: codepointIndex) do return a: int != b: int;
inline operator codepointIndex.!=(a: codepointIndex, b: int) do return a: int != b;
inline operator codepointIndex.!=(a: int, b: codepointIndex) do return a != b: int;
inline operator codepointIndex.<(a: codepointIndex, b: codepointIndex) do return a: int < b: int;
inline operator codepointIndex.<(a: codepointIndex, b: int) do return a: int < b;
inline operator codepointIndex.<(a: int, b: codepointIndex) do return a < b: int;
inline operator codepointIndex.<=(a: codepointIndex, b: codepointIndex) do return a: int <= b: int;
inline operator codepointIndex.<=(a: codepointIndex, b: int) do return a: int <= b;
inline operator codepointIndex.<=(a: int, b: codepointIndex) do return a <= b: int;
inline operator codepointIndex.>(a: codepointIndex, b: codepointIndex) do return a: int > b: int;
inline operator codepointIndex.>(a: codepointIndex, b: int) do return a: int > b;
inline operator codepointIndex.>(a: int, b: codepointIndex) do return a > b: int;
inline operator codepointIndex.>=(a: codepointIndex, b: codepointIndex) do return a: int >= b: int;
inline operator codepointIndex.>=(a: codepointIndex, b: int) do return a: int >= b;
inline operator codepointIndex.>=(a: int, b: codepointIndex) do return a >= b: int;
