// Carries the addresses of a library's messages from its threads to its caller. They are linked, newest first,
// through their first words. `Atomics.notify` wakes the caller in about half the time of a posted message.

import { Control } from "../protocol.js";

type WaitAsync = (words: Int32Array, index: number, expected: number) => { value: unknown };

const { waitAsync } = Atomics as { waitAsync?: WaitAsync };

/** Returns false where the caller cannot be woken so, as in some browsers, and must be sent a report. */
export function putInOutbox(control: Int32Array, memory: DataView, address: number): boolean {
  let newest;
  do memory.setInt32(address, (newest = Atomics.load(control, Control.outbox)), true);
  while (Atomics.compareExchange(control, Control.outbox, newest, address) !== newest);
  if (newest === 0) Atomics.notify(control, Control.outbox);
  return waitAsync !== undefined || newest !== 0;
}

export class OutboxReader {
  private readonly memory: DataView;
  private isWatching = false;
  private isClosed = false;

  constructor(
    private readonly control: Int32Array,
    memory: WebAssembly.Memory,
    private readonly onMail: () => void,
  ) {
    this.memory = new DataView(memory.buffer);
  }

  /** Oldest first. `onMail` is called when there may be more. */
  take(): number[] {
    let next = Atomics.exchange(this.control, Control.outbox, 0) >>> 0;
    // At once, while the outbox is empty: only a real wait gives the event loop a turn in a flood of messages.
    this.watch();
    const addresses = [];
    for (; next !== 0; next = this.memory.getUint32(next, true)) addresses.push(next);
    return addresses.reverse();
  }

  /** Ends the wait, which would keep the memory for ever. */
  close(): void {
    this.isClosed = true;
    Atomics.notify(this.control, Control.outbox);
  }

  watch(): void {
    if (!waitAsync || this.isWatching || this.isClosed) return;
    this.isWatching = true;
    void Promise.resolve(waitAsync(this.control, Control.outbox, 0).value).then(() => {
      this.isWatching = false;
      if (!this.isClosed) this.onMail();
    });
  }
}
