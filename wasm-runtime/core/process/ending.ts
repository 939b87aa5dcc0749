// The ways a program ends. The first thread to get here decides; the others never return.
// Nothing here allocates, since running out of memory is one of those ways.

import { chpl_formatUint } from "../numbers/integers";
import { fileOf, putLine } from "./sites";
import { closeOutput, writeLocked } from "./streams";
import { putText } from "./text";
import { ERRNO_PIPE, proc_exit } from "./wasi";

const STDERR = 2;

/** What a shell reports for a program ended by a closed pipe. */
const CLOSED_PIPE_STATUS = 141;

/** Only the thread that closed the output uses it. */
const SCRATCH = memory.data(64);

export function chpl_exit(status: i32): void {
  closeOutput();
  exit(status);
}

/** Reports "FILE:LINE: error: TEXT" and exits with status 1. */
export function chpl_fail(site: u32, text: usize, size: u32): void {
  beginError(site);
  writeLocked(STDERR, text, size);
  endError(SCRATCH);
}

export function failOutOfMemory(size: u64, site: u32): void {
  beginError(site);
  const at = putText(SCRATCH, "out of memory allocating ");
  endError(putText(at + chpl_formatUint(at, size), " bytes"));
}

export function failToWrite(errno: i32): void {
  if (errno == ERRNO_PIPE) chpl_exit(CLOSED_PIPE_STATUS);
  beginError(0);
  const at = putText(SCRATCH, "cannot write output: WASI errno ");
  endError(at + chpl_formatUint(at, errno));
}

function beginError(site: u32): void {
  closeOutput();
  let at = SCRATCH;
  if (site) {
    const file = fileOf(site);
    writeLocked(STDERR, file.text, file.size);
    at = putText(putLine(at, site), ": ");
  }
  writeScratch(putText(at, "error: "));
}

/** Ends the line with what the scratch buffer holds up to `end`. */
function endError(end: usize): void {
  store<u8>(end, 0x0a); // '\n'
  writeScratch(end + 1);
  exit(1);
}

function writeScratch(end: usize): void {
  writeLocked(STDERR, SCRATCH, u32(end - SCRATCH));
}

function exit(status: i32): void {
  proc_exit(status);
  unreachable();
}
