// Carries a program's memory from one worker to another by way of the coordinator.
//
// A coordinator that has seen a memory keeps it reserved until its own heap happens to be collected. So
// under Node the content travels sealed in a message port, which the coordinator passes on unread.
// Browsers get it open: Firefox moves no message through a port whose sender is busy.

export type Parcel<T> = { port: MessagePort } | { content: T };

export function seal<T>(content: T): Parcel<T> {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(content);
  port1.close();
  return { port: port2 };
}

export async function unpack<T>(parcel: Parcel<T>): Promise<T> {
  if ("content" in parcel) return parcel.content;
  const { data } = await new Promise<MessageEvent<T>>((resolve) => (parcel.port.onmessage = resolve));
  parcel.port.close();
  return data;
}

/** The objects that must move with a message instead of being copied. */
export function portsOf({ parcel }: { kind: string; parcel?: Parcel<unknown> }): MessagePort[] {
  return parcel && "port" in parcel ? [parcel.port] : [];
}

/** Lets go of the memory in a message that will not be delivered. */
export function discard(message: { kind: string; parcel?: Parcel<unknown> }): void {
  for (const port of portsOf(message)) port.close();
}
