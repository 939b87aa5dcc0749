// Files that live in memory, by path. Folders need no making: a path's folders exist when the file does.

import { Errno, FileError } from "../errno.js";
import type { FileStatus, FileSystem, OpenFile, OpenMode } from "./file-system.js";

export type FileContents = Map<string, Uint8Array>;

/** The working folder is the root, so "a/b", "./a/b" and "/a/b" are one file. */
function normalize(path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

class MemoryFile implements OpenFile {
  private length: number;
  /** The caller's own bytes are copied before the first change. */
  private isBorrowed = true;

  /** Past `length`, the buffer holds zeros. */
  constructor(private buffer: Uint8Array) {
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

  size(): number {
    return this.length;
  }

  resize(size: number): void {
    if (this.isBorrowed || size > this.buffer.length) this.reallocate(size);
    this.buffer.fill(0, size, this.length);
    this.length = size;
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

export class MemoryFiles implements FileSystem {
  private readonly files = new Map<string, MemoryFile>();
  private readonly madeFolders = new Set<string>();

  constructor(contents: FileContents) {
    for (const [path, bytes] of contents) this.files.set(normalize(path), new MemoryFile(bytes));
  }

  contents(): FileContents {
    return new Map(Array.from(this.files, ([path, file]) => [path, file.contents]));
  }

  open(path: string, mode: OpenMode): OpenFile {
    const name = normalize(path);
    let file = this.files.get(name);
    if (file && mode.create && mode.exclusive) throw new FileError(Errno.exist);
    if (!file) {
      if (this.isFolder(name)) throw new FileError(Errno.isdir);
      if (!mode.create) throw new FileError(Errno.noent);
      this.files.set(name, (file = new MemoryFile(new Uint8Array())));
    }
    if (mode.truncate) file.resize(0);
    return file;
  }

  status(path: string): FileStatus {
    const name = normalize(path);
    const file = this.files.get(name);
    if (!file && !this.isFolder(name)) throw new FileError(Errno.noent);
    return { isFolder: !file, size: file?.size() ?? 0 };
  }

  remove(path: string): void {
    if (this.status(path).isFolder) throw new FileError(Errno.isdir);
    this.files.delete(normalize(path));
  }

  makeFolder(path: string): void {
    const name = normalize(path);
    if (this.files.has(name) || this.isFolder(name)) throw new FileError(Errno.exist);
    this.madeFolders.add(name);
  }

  removeFolder(path: string): void {
    const name = normalize(path);
    if (!this.status(path).isFolder) throw new FileError(Errno.notdir);
    if (this.holdsAny(name) || !this.madeFolders.delete(name)) throw new FileError(Errno.notempty);
  }

  /** Files only. */
  rename(path: string, to: string): void {
    const file = this.files.get(normalize(path));
    if (!file) throw new FileError(this.isFolder(normalize(path)) ? Errno.notsup : Errno.noent);
    if (this.isFolder(normalize(to))) throw new FileError(Errno.isdir);
    this.files.delete(normalize(path));
    this.files.set(normalize(to), file);
  }

  private isFolder(name: string): boolean {
    return name === "" || this.madeFolders.has(name) || this.holdsAny(name);
  }

  private holdsAny(folder: string): boolean {
    return [...this.files.keys(), ...this.madeFolders].some((path) => path.startsWith(`${folder}/`));
  }
}

/** Leaves in the caller's map what the program left. */
export function replaceContents(target: FileContents, contents: FileContents): void {
  target.clear();
  for (const [path, bytes] of contents) target.set(path, bytes);
}
