// The worker's side of a library without cross-origin isolation. Values come and go as messages, and the
// scheduler runs in turns between them.

import { type Command, type CoreExports, type Event, Exchange } from "../calls/exchange.js";
import type { Signatures } from "../calls/signatures.js";
import { Thread, reserveMemory } from "../thread.js";
import { LoneLink } from "./lone-job.js";
import type { LoneJob, LoneReport } from "./lone-protocol.js";

interface TurnExports extends CoreExports {
  chpl_hostBegin(): void;
  chpl_hostTurn(): number;
}

export class LoneLibrary {
  private readonly link: LoneLink;
  private readonly thread: Thread;
  /** A turn that is due at once comes as a message, since browsers hold back timers. */
  private readonly reminders = new MessageChannel();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isTurnDue = false;
  private hasEnded = false;
  private core!: TurnExports;
  private exchange!: Exchange;

  constructor(
    { program, stdin, files }: LoneJob,
    signatures: Signatures,
    private readonly report: (report: LoneReport) => void,
  ) {
    this.link = new LoneLink(stdin, files, report);
    this.link.mail = (address) => this.tell(this.exchange.receive(address));
    this.thread = new Thread(program, this.link);
    this.reminders.port1.onmessage = () => {
      this.isTurnDue = false;
      this.takeTurn();
    };
    this.takeTurn(() => {
      const memory = reserveMemory(program.memoryPages);
      this.core = this.thread.instantiate(memory) as unknown as TurnExports;
      this.exchange = new Exchange(memory, this.core, signatures);
      this.core.chpl_hostBegin();
    });
  }

  send(command: Command): void {
    this.takeTurn(() => {
      try {
        this.exchange.send(command);
      } catch (error) {
        if (command.kind !== "call" || !(error instanceof RangeError)) throw error;
        this.tell({ kind: "threw", id: command.id, name: error.name, message: error.message });
      }
    });
  }

  private tell(event: Event): void {
    this.link.flush();
    this.report({ kind: "event", event });
  }

  private takeTurn(before?: () => void): void {
    if (this.hasEnded) return;
    clearTimeout(this.timer);
    const ending = this.thread.run(() => {
      before?.();
      const rest = this.core.chpl_hostTurn();
      if (rest > 0) this.timer = setTimeout(() => this.takeTurn(), Math.ceil(rest));
      if (rest === 0 && !this.isTurnDue) this.reminders.port2.postMessage((this.isTurnDue = true));
    });
    this.link.flush();
    this.hasEnded = ending !== undefined;
    if (ending) this.report({ kind: "ended", ending });
  }
}
