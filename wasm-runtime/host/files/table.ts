// One run's open files. It lives in one place for all threads, which send it requests.

import { Errno, FileError } from "../errno.js";
import type { FileSystem, OpenFile, OpenMode } from "./file-system.js";

/** The one preopened folder, named ".". Any path may be given with it: the file system decides what is allowed. */
export const WORKING_FOLDER = 3;

export const Whence = { start: 0, current: 1, end: 2 } as const;

export type PathCall = "remove" | "makeFolder" | "removeFolder";

/** Without a `position`, reading and writing use and move the descriptor's own. */
export type FileRequest =
  | { call: "open"; path: string; mode: OpenMode }
  | { call: "isFolder" | "sizeAt" | PathCall; path: string }
  | { call: "rename"; path: string; to: string }
  | { call: "read" | "write"; fd: number; position: number | undefined }
  | { call: "seek"; fd: number; offset: number; whence: number }
  | { call: "resize"; fd: number; size: number }
  | { call: "size" | "sync" | "close"; fd: number };

interface Descriptor {
  file: OpenFile;
  mode: OpenMode;
  position: number;
}

export class FileTable {
  private readonly descriptors = new Map<number, Descriptor>();
  private lastFd = WORKING_FOLDER;

  constructor(private readonly system: FileSystem) {}

  /** `bytes` is what to write, or where to read to. Returns the result, or a negated errno. */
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
      case "isFolder":
        return Number(this.system.status(request.path).isFolder);
      case "sizeAt":
        return this.system.status(request.path).size;
      case "remove":
      case "makeFolder":
      case "removeFolder":
        return this.system[request.call](request.path);
      case "rename":
        return this.system.rename(request.path, request.to);
      case "read":
      case "write":
        return transfer(this.find(request.fd, request.call), request.call, bytes, request.position);
      case "seek":
        return seek(this.find(request.fd), request.offset, request.whence);
      case "resize":
        return this.find(request.fd, "write").file.resize(checked(request.size));
      case "size":
        return this.find(request.fd).file.size();
      case "sync":
        return this.find(request.fd).file.sync();
      case "close": {
        const { file } = this.find(request.fd);
        this.descriptors.delete(request.fd);
        return file.close();
      }
    }
  }

  /** Numbers are never used again, so a stale one cannot reach another file. */
  private open(path: string, mode: OpenMode): number {
    const file = this.system.open(path, mode);
    this.descriptors.set(++this.lastFd, { file, mode, position: 0 });
    return this.lastFd;
  }

  private find(fd: number, need?: "read" | "write"): Descriptor {
    const descriptor = this.descriptors.get(fd);
    if (!descriptor || (need && !descriptor.mode[need])) throw new FileError(Errno.badf);
    return descriptor;
  }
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
