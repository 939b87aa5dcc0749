// The standard interfaces. Their methods are found by name, whether or not a type says that it implements one.

interface hashable {
  proc Self.hash(): uint;
}

interface contextManager {
  proc Self.enterContext();
  proc Self.exitContext(in error: owned Error?);
}

interface writeSerializable {}
interface readDeserializable {}
interface initDeserializable {}
interface serializable {}
