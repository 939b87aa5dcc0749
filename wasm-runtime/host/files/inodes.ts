// The files, folders and links of a file system in memory, apart from their paths.

import { Errno, FileError } from "../errno.js";
import { BLANK_STATUS, type FileStatus, FileType, type OpenFile } from "./file-system.js";

let lastInode = 0n;

const now = (): bigint => BigInt(Date.now()) * 1_000_000n;

export class Inode {
  /** Permissions and owners are kept, and not enforced. */
  readonly attributes: FileStatus;

  constructor(type: number, mode: number) {
    const time = now();
    const times = { accessed: time, modified: time, changed: time };
    this.attributes = { ...BLANK_STATUS, ...times, type, mode, inode: ++lastInode };
  }

  size(): number {
    return 0;
  }

  status(): FileStatus {
    return { ...this.attributes, size: this.size() };
  }
}

export class MemoryFolder extends Inode {
  constructor() {
    super(FileType.folder, 0o755);
  }
}

export class MemoryLink extends Inode {
  constructor(readonly target: string) {
    super(FileType.link, 0o777);
  }
}

export class MemoryFile extends Inode implements OpenFile {
  private length: number;
  /** The caller's own bytes are copied before the first change. */
  private isBorrowed = true;

  /** Past `length`, the buffer holds zeros. */
  constructor(private buffer: Uint8Array) {
    super(FileType.regular, 0o644);
    this.length = buffer.length;
  }

  get contents(): Uint8Array {
    return this.isBorrowed ? this.buffer : this.buffer.slice(0, this.length);
  }

  read(target: Uint8Array, position: number): number {
    const found = this.buffer.subarray(position, Math.min(position + target.length, this.length));
    target.set(found);
    return found.length;
  }

  write(bytes: Uint8Array, position: number): number {
    if (bytes.length === 0) return 0;
    this.resize(Math.max(this.length, position + bytes.length));
    this.buffer.set(bytes, position);
    return bytes.length;
  }

  override size(): number {
    return this.length;
  }

  resize(size: number): void {
    if (this.isBorrowed || size > this.buffer.length) this.reallocate(size);
    this.buffer.fill(0, size, this.length);
    this.length = size;
    this.attributes.modified = this.attributes.changed = now();
  }

  sync(): void {}

  close(): void {}

  private reallocate(size: number): void {
    try {
      const buffer = new Uint8Array(size > this.length ? Math.max(size, 2 * this.length) : size);
      buffer.set(this.buffer.subarray(0, Math.min(this.length, size)));
      this.buffer = buffer;
      this.isBorrowed = false;
    } catch {
      throw new FileError(Errno.nospc);
    }
  }
}
