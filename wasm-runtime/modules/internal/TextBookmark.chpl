// Finds a codepoint in a string that is not all ASCII. A long one keeps a bookmark, the last position that was
// sought, so that a walk by index takes linear time.
//
//   buffer: | text | unused | bookmark: codepoint index << 32 | byte offset |
//
// The bookmark is the last aligned word of the buffer, if enough of that is unused. Whatever changes the text
// clears it. Tasks that read one string share its bookmark; any value that one of them stored is right.

private param shortestMarked = 64, room = 16;

// The bytes to allocate beyond the text's own.
inline proc chpl_bookmarkRoom(type t, size: int, codepoints: int): int do
  return if t == string && size >= shortestMarked && size != codepoints then room else 0;

private inline proc hasBookmark(const ref s: _string): bool do
  return s.length >= shortestMarked && s.length != s.codepointCount && s.capacity - s.length >= room;

private inline proc bookmarkOf(const ref s: _string): chpl_ptr(uint) {
  const last = s.buffer + (s.capacity: int - 8);
  return (last + (0 - (last: uint(32) & 7): int)): chpl_ptr(uint);
}

inline proc chpl_clearBookmark(const ref s) {
  if s.type == string then
    if hasBookmark(s) then __primitive("atomicStore", bookmarkOf(s), 0: uint);
}

// Starts from the nearest known position: the start, the bookmark or the end.
proc chpl_seekCodepoint(const ref s: _string, i: int): int {
  const mark = if hasBookmark(s) then __primitive("atomicLoad", bookmarkOf(s)) else 0: uint;
  var known = (mark >> 32): int, offset = (mark & 0xffff_ffff): int;
  if i < abs(i - known) then (known, offset) = (0, 0);
  else if s.size - i < abs(i - known) then (known, offset) = (s.size, s.numBytes);
  offset = if i >= known then s.chpl_view.skipCodepoints(offset, i - known)
           else s.chpl_view.skipCodepointsBack(offset, known - i);
  if hasBookmark(s) && i >= 0 && i <= s.size then
    __primitive("atomicStore", bookmarkOf(s), (i: uint << 32) | offset: uint);
  return offset;
}
