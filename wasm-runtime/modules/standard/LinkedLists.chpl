// `LinkedList`: a singly linked list. It frees its nodes as it goes out of scope, or at `destroy`.

private use ContainerSupport;

@sealed
class chpl_listNode {
  type eltType;
  var value: eltType;
  var next: unmanaged chpl_listNode(eltType)?;
}

record LinkedList: serializable {
  type eltType;
  var size: int;
  var chpl_head, chpl_tail: unmanaged chpl_listNode(eltType)?;
  var chpl_removals: int;

  proc init(type eltType) {
    checkElementType(eltType, "LinkedList", "element");
    this.eltType = eltType;
  }

  proc init=(const ref other: LinkedList(?)) {
    this.eltType = other.eltType;
    init this;
    concat(other);
  }

  proc deinit() do destroy();
}

/* The loop's body may append elements, but not remove any. */
iter LinkedList.these() {
  const removals = chpl_removals;
  var node = chpl_head;
  while node != nil {
    yield node!.value;
    if chpl_removals != removals then halt("an element was removed from the LinkedList during a loop over it");
    node = node!.next;
  }
}

// Adding

proc ref LinkedList.append(in e: eltType) {
  const node = new unmanaged chpl_listNode(eltType, e);
  if chpl_tail == nil then chpl_head = node;
  else chpl_tail!.next = node;
  chpl_tail = node;
  size += 1;
}

proc ref LinkedList.append(e: eltType, es: eltType...?k) {
  append(e);
  for param i in 0..<k do append(es(i));
}

proc ref LinkedList.prepend(in e: eltType) {
  chpl_head = new unmanaged chpl_listNode(eltType, e, chpl_head);
  if chpl_tail == nil then chpl_tail = chpl_head;
  size += 1;
}

inline proc ref LinkedList.push_back(in e: eltType) do append(e);
inline proc ref LinkedList.push_front(in e: eltType) do prepend(e);

proc ref LinkedList.concat(const ref l: LinkedList(eltType)) {
  // Counted, since `l` may be this list.
  var node = l.chpl_head;
  for 1..l.size {
    append(node!.value);
    node = node!.next;
  }
}

// Removing

/* Deletes the node after `previous`, or the head if that is nil. */
proc ref LinkedList.chpl_deleteAfter(previous: unmanaged chpl_listNode(eltType)?) {
  const node = if previous == nil then chpl_head! else previous!.next!;
  if previous == nil then chpl_head = node.next;
  else previous!.next = node.next;
  if node == chpl_tail then chpl_tail = previous;
  size -= 1;
  chpl_removals += 1;
  delete node;
}

/* Removes the first element equal to `x`, if there is one. */
proc ref LinkedList.remove(const x: eltType) {
  var previous: chpl_head.type, node = chpl_head;
  while node != nil && !chpl_areEqual(node!.value, x) {
    previous = node;
    node = node!.next;
  }
  if node != nil then chpl_deleteAfter(previous);
}

proc ref LinkedList.pop_front(): eltType {
  if size == 0 then halt("pop_front on empty list");
  var element = chpl_head!.value;
  chpl_deleteAfter(nil);
  return element;
}

proc ref LinkedList.destroy() {
  while chpl_head != nil do chpl_deleteAfter(nil);
}

// Reading

proc const LinkedList.contains(const e: eltType): bool {
  for element in this do
    if chpl_areEqual(element, e) then return true;
  return false;
}

inline proc const LinkedList.chpl_end(param end: string) {
  if size == 0 then halt("called LinkedList." + end + " on empty list");
  return if end == "first" then chpl_head! else chpl_tail!;
}

inline proc ref LinkedList.first() ref: eltType do return chpl_end("first").value;
inline proc const LinkedList.first() const ref: eltType do return chpl_end("first").value;
inline proc ref LinkedList.last() ref: eltType do return chpl_end("last").value;
inline proc const LinkedList.last() const ref: eltType do return chpl_end("last").value;

// Whole lists

/* The default form is that of an array: the elements, with a space between them. */
proc const LinkedList.serialize(writer, ref serializer) throws {
  if chpl_hasDefaultLayout(writer.serializerType) {
    var separator = "";
    for element in this {
      writer.writeLiteral(separator);
      writer.write(element);
      separator = " ";
    }
  } else {
    writeAsList(writer, serializer, size, this);
  }
}

/* The default form ends with its line. */
proc ref LinkedList.deserialize(reader, ref deserializer) throws {
  destroy();
  if chpl_hasDefaultLayout(reader.deserializerType) {
    var element: eltType;
    while reader.read(element) {
      append(element);
      if !reader.matchLiteral(" ", ignoreWhitespace = false) then break;
    }
  } else {
    var group = deserializer.startList(reader);
    while group.hasMore() do append(group.readElement(eltType));
    group.endList();
  }
}

operator LinkedList.=(ref lhs: LinkedList(?), const ref rhs: LinkedList(lhs.eltType)) {
  // `rhs` may be `lhs`.
  var copy = rhs;
  lhs.chpl_head <=> copy.chpl_head;
  lhs.chpl_tail <=> copy.chpl_tail;
  lhs.size <=> copy.size;
  lhs.chpl_removals += 1;
}

operator LinkedList.==(const ref a: LinkedList(?), const ref b: LinkedList(a.eltType)): bool {
  if a.size != b.size then return false;
  for (x, y) in zip(a, b) do
    if !chpl_areEqual(x, y) then return false;
  return true;
}

operator LinkedList.!=(const ref a: LinkedList(?), const ref b: LinkedList(a.eltType)): bool do return !(a == b);

proc makeList(x...?k) {
  var result: LinkedList(x(0).type);
  for param i in 0..<k do result.append(x(i));
  return result;
}
