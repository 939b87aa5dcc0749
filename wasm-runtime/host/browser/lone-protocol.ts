// What passes between a page and its one worker where no memory can be shared between them.
// The worker gets all input at the start, since it may be too busy to hear of more. A library's worker hears of
// calls between its turns.

import type { Command, Event } from "../calls/exchange.js";
import type { Signatures } from "../calls/signatures.js";
import type { FileContents } from "../files/memory.js";
import type { FileRequest } from "../files/table.js";
import type { Channel } from "../output-ring.js";
import type { Ending, Program } from "../protocol.js";

export interface LoneJob {
  kind: "lone";
  program: Program;
  stdin: Uint8Array[];
  /** If the caller gave any, the page keeps a copy up to date, since stopping the worker loses its own. */
  files: FileContents | undefined;
  /** If it is a library. */
  signatures?: Signatures | undefined;
}

export interface LoneCommand {
  kind: "command";
  command: Command;
}

export interface Piece {
  channel: Channel;
  size: number;
}

export type LoneReport =
  | { kind: "ready" }
  /** `bytes` holds the pieces one after another. */
  | { kind: "written"; pieces: Piece[]; bytes: Uint8Array }
  /** For the page to repeat on its copy of the files. */
  | { kind: "file"; request: FileRequest; bytes: Uint8Array }
  | { kind: "event"; event: Event }
  | { kind: "ended"; ending: Ending };
