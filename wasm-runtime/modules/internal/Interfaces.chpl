// The interfaces that a type may say it implements. The methods themselves are found by name.

interface hashable {}
interface contextManager {}
interface writeSerializable {}
interface readDeserializable {}
interface initDeserializable {}
interface serializable {}
