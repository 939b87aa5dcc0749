// Files that live in memory, by path. A program starts in the root, so "a/b", "./a/b" and "/a/b" are one file.
// Folders need no making: those on a new file's path come into being with it.

import { Errno, FileError } from "../errno.js";
import { MOST_LINKS } from "./file-system.js";
import type { FileStatus, FileSystem, FolderEntry, OpenFile, OpenMode } from "./file-system.js";
import { type Inode, MemoryFile, MemoryFolder, MemoryLink } from "./inodes.js";

export type FileContents = Map<string, Uint8Array>;

const ROOT = "";

const parentOf = (key: string): string => key.slice(0, Math.max(key.lastIndexOf("/"), 0));
const prefixOf = (folder: string): string => (folder === ROOT ? ROOT : `${folder}/`);

export class MemoryFiles implements FileSystem {
  /** A key is a real path without its first slash. */
  private readonly inodes = new Map<string, Inode>([[ROOT, new MemoryFolder()]]);
  /** How the caller spelled the paths of the files that it gave. */
  private readonly spellings = new Map<string, string>();

  constructor(contents: FileContents) {
    // All keys first, so that no file is in the way of another's path.
    const files = Array.from(contents, ([path, bytes]) => ({ key: this.locate(path, false), path, bytes }));
    for (const { key, path, bytes } of files) {
      this.add(key, new MemoryFile(bytes));
      this.spellings.set(key, path);
    }
  }

  /** The files alone, without links and empty folders. */
  contents(): FileContents {
    const files: FileContents = new Map();
    for (const [key, inode] of this.inodes) {
      if (inode instanceof MemoryFile) files.set(this.spellings.get(key) ?? key, inode.contents);
    }
    return files;
  }

  open(path: string, mode: OpenMode): OpenFile {
    const isExclusive = mode.create && mode.exclusive;
    const key = this.locate(path, !isExclusive);
    if (isExclusive && this.inodes.has(key)) throw new FileError(Errno.exist);
    if (mode.create && !this.inodes.has(key)) this.add(key, new MemoryFile(new Uint8Array()));
    const file = this.at(key);
    if (!(file instanceof MemoryFile)) throw new FileError(Errno.isdir);
    if (mode.truncate) file.resize(0);
    return file;
  }

  status(path: string, followsLink: boolean): FileStatus {
    return this.at(this.locate(path, followsLink)).status();
  }

  realPath(path: string): string {
    const key = this.locate(path, true);
    this.at(key);
    return `/${key}`;
  }

  list(path: string): FolderEntry[] {
    const folder = this.locate(path, true);
    return this.below(folder)
      .filter(([key]) => parentOf(key) === folder)
      .map(([key, { attributes }]) => ({ name: key.slice(prefixOf(folder).length), type: attributes.type }));
  }

  remove(path: string): void {
    const key = this.locate(path, false);
    if (this.at(key) instanceof MemoryFolder) throw new FileError(Errno.isdir);
    this.inodes.delete(key);
  }

  makeFolder(path: string): void {
    this.addNew(path, new MemoryFolder());
  }

  removeFolder(path: string): void {
    const key = this.locate(path, false);
    if (key === ROOT || this.below(key).length > 0) throw new FileError(Errno.notempty);
    this.inodes.delete(key);
  }

  rename(path: string, to: string): void {
    const [source, target] = [this.locate(path, false), this.locate(to, false)];
    const inode = this.at(source);
    if (source === target) return;
    const replaced = this.inodes.get(target);
    const moved: [string, Inode][] = [[source, inode]];
    if (inode instanceof MemoryFolder) {
      if (target.startsWith(prefixOf(source))) throw new FileError(Errno.inval);
      if (replaced && this.below(target).length > 0) throw new FileError(Errno.notempty);
      for (const entry of this.below(source)) moved.push(entry);
    } else if (replaced instanceof MemoryFolder) {
      throw new FileError(Errno.isdir);
    }
    for (const [key] of moved) this.inodes.delete(key);
    for (const [key, each] of moved) this.add(target + key.slice(source.length), each);
  }

  makeLink(path: string, target: string): void {
    this.addNew(path, new MemoryLink(target));
  }

  readLink(path: string): string {
    const link = this.at(this.locate(path, false));
    if (!(link instanceof MemoryLink)) throw new FileError(Errno.inval);
    return link.target;
  }

  setMode(path: string, mode: number): void {
    this.attributesAt(path).mode = mode;
  }

  setOwner(path: string, user: number, group: number): void {
    const attributes = this.attributesAt(path);
    if (user >= 0) attributes.user = user;
    if (group >= 0) attributes.group = group;
  }

  setTimes(path: string, accessed: bigint, modified: bigint): void {
    Object.assign(this.attributesAt(path), { accessed, modified });
  }

  creationMask(): number {
    return 0o022;
  }

  /** The key that a path leads to. There need be nothing at it, nor on the way. */
  private locate(path: string, followsLast: boolean): string {
    let key = ROOT;
    const ahead = path.split("/").reverse();
    for (let links = 0, name; (name = ahead.pop()) !== undefined;) {
      if (this.inodes.get(key) instanceof MemoryFile) throw new FileError(Errno.notdir);
      if (name === "" || name === ".") continue;
      key = name === ".." ? parentOf(key) : prefixOf(key) + name;
      const found = this.inodes.get(key);
      if (found instanceof MemoryLink && (followsLast || ahead.length > 0)) {
        if (++links > MOST_LINKS) throw new FileError(Errno.loop);
        key = found.target.startsWith("/") ? ROOT : parentOf(key);
        ahead.push(...found.target.split("/").reverse());
      }
    }
    return key;
  }

  private at(key: string): Inode {
    const inode = this.inodes.get(key);
    if (!inode) throw new FileError(Errno.noent);
    return inode;
  }

  private attributesAt(path: string): FileStatus {
    return this.at(this.locate(path, true)).attributes;
  }

  /** All that a folder holds, at any depth. */
  private below(folder: string): [string, Inode][] {
    if (!(this.at(folder) instanceof MemoryFolder)) throw new FileError(Errno.notdir);
    const prefix = prefixOf(folder);
    return [...this.inodes].filter(([key]) => key !== folder && key.startsWith(prefix));
  }

  private add(key: string, inode: Inode): void {
    for (let folder = parentOf(key); !this.inodes.has(folder); folder = parentOf(folder)) {
      this.inodes.set(folder, new MemoryFolder());
    }
    this.inodes.set(key, inode);
  }

  private addNew(path: string, inode: Inode): void {
    const key = this.locate(path, false);
    if (this.inodes.has(key)) throw new FileError(Errno.exist);
    this.at(parentOf(key));
    this.inodes.set(key, inode);
  }
}

/** Leaves in the caller's map what the program left. */
export function replaceContents(target: FileContents, contents: FileContents): void {
  target.clear();
  for (const [path, bytes] of contents) target.set(path, bytes);
}
