// One run's open files. It lives in one place for all threads, which send it requests.

import { Errno, FileError } from "../errno.js";
import type { FileSystem, OpenFile, OpenMode } from "./file-system.js";
import { Queries } from "./queries.js";
import { direntsOf, filestatOf } from "./records.js";

/** The one preopened folder, named ".". Any path may be given with it: the file system decides what is allowed. */
export const WORKING_FOLDER = 3;

export const Whence = { start: 0, current: 1, end: 2 } as const;

export type PathCall = "remove" | "makeFolder" | "removeFolder";

/** Without a `position`, reading and writing use and move the descriptor's own. */
export type FileRequest =
  | { call: "open"; path: string; mode: OpenMode }
  | { call: "openFolder" | "readLink" | PathCall; path: string }
  | { call: "statusAt"; path: string; followsLink: boolean }
  | { call: "rename" | "makeLink"; path: string; to: string }
  | { call: "setTimes"; path: string; accessed: bigint; modified: bigint }
  | { call: "query"; text: string }
  | { call: "readFolder"; fd: number; position: number }
  | { call: "read" | "write"; fd: number; position: number | undefined }
  | { call: "seek"; fd: number; offset: number; whence: number }
  | { call: "resize"; fd: number; size: number }
  | { call: "status" | "sync" | "close"; fd: number };

interface Descriptor {
  file: OpenFile;
  mode: OpenMode;
  position: number;
}

export class FileTable {
  private readonly descriptors = new Map<number, Descriptor>();
  /** The entries of each open folder, as they were when it was opened. */
  private readonly folders = new Map<number, Uint8Array>();
  private readonly queries: Queries;
  private lastFd = WORKING_FOLDER;

  constructor(private readonly system: FileSystem) {
    this.queries = new Queries(system);
  }

  /** `bytes` is what to write, or else room for what is asked for. Returns the result, or a negated errno. */
  answer(request: FileRequest, bytes: Uint8Array): number {
    try {
      return this.carryOut(request, bytes) ?? 0;
    } catch (error) {
      if (error instanceof FileError) return -error.errno;
      throw error;
    }
  }

  closeAll(): void {
    for (const fd of this.descriptors.keys()) this.answer({ call: "close", fd }, new Uint8Array());
  }

  private carryOut(request: FileRequest, bytes: Uint8Array): number | void {
    switch (request.call) {
      case "open":
        return this.open(request.path, request.mode);
      case "openFolder":
        return this.openFolder(request.path);
      case "readFolder":
        return fill(bytes, this.entriesOf(request.fd).subarray(checked(request.position)));
      case "statusAt":
        return fill(bytes, filestatOf(this.system.status(request.path, request.followsLink)));
      case "remove":
      case "removeFolder":
        return this.system[request.call](request.path);
      case "makeFolder":
        return this.queries.masking(request.path, 0o777, () => this.system.makeFolder(request.path));
      case "readLink":
        return fill(bytes, new TextEncoder().encode(this.system.readLink(request.path)));
      case "setTimes":
        return this.system.setTimes(request.path, request.accessed, request.modified);
      case "query":
        return fill(bytes, new TextEncoder().encode(this.queries.answer(request.text)));
      case "makeLink":
      case "rename":
        return this.system[request.call](request.path, request.to);
      case "read":
      case "write":
        return transfer(this.find(request.fd, request.call), request.call, bytes, request.position);
      case "seek":
        return seek(this.find(request.fd), request.offset, request.whence);
      case "resize":
        return this.find(request.fd, "write").file.resize(checked(request.size));
      case "status":
        return fill(bytes, filestatOf(this.find(request.fd).file.status()));
      case "sync":
        return this.find(request.fd).file.sync();
      case "close": {
        if (this.folders.delete(request.fd)) return;
        const { file } = this.find(request.fd);
        this.descriptors.delete(request.fd);
        return file.close();
      }
    }
  }

  /** Numbers are never used again, so a stale one cannot reach another file. */
  private open(path: string, mode: OpenMode): number {
    const file = this.queries.masking(path, 0o666, () => this.system.open(path, mode));
    this.descriptors.set(++this.lastFd, { file, mode, position: 0 });
    return this.lastFd;
  }

  private openFolder(path: string): number {
    const entries = this.system.list(path).sort((a, b) => (a.name < b.name ? -1 : 1));
    this.folders.set(++this.lastFd, direntsOf(entries));
    return this.lastFd;
  }

  private entriesOf(fd: number): Uint8Array {
    const entries = this.folders.get(fd);
    if (!entries) throw new FileError(Errno.badf);
    return entries;
  }

  private find(fd: number, need?: "read" | "write"): Descriptor {
    const descriptor = this.descriptors.get(fd);
    if (!descriptor || (need && !descriptor.mode[need])) throw new FileError(Errno.badf);
    return descriptor;
  }
}

/** Copies as much as there is room for, and returns how much that is. */
function fill(room: Uint8Array, answer: Uint8Array): number {
  room.set(answer.subarray(0, room.length));
  return Math.min(answer.length, room.length);
}

function checked(position: number): number {
  if (position < 0 || !Number.isSafeInteger(position)) throw new FileError(Errno.inval);
  return position;
}

function transfer(open: Descriptor, way: "read" | "write", bytes: Uint8Array, position?: number): number {
  const start = way === "write" && open.mode.append ? open.file.size() : checked(position ?? open.position);
  const count = open.file[way](bytes, start);
  if (position === undefined) open.position = start + count;
  return count;
}

function seek(open: Descriptor, offset: number, whence: number): number {
  if (whence > Whence.end) throw new FileError(Errno.inval);
  const base = whence === Whence.start ? 0 : whence === Whence.current ? open.position : open.file.size();
  return (open.position = checked(base + offset));
}
