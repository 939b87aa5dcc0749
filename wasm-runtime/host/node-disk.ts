// The disk, as far as a program is granted it. A path is followed link by link to where it really leads,
// and refused unless that is inside a granted folder. A run's file calls are made one at a time, so the
// program cannot change that answer between the check and the use.
// Of the folders above a granted one, which its own path gives away, a program learns only that they exist.

import * as fs from "node:fs";
import path from "node:path";
import { Errno, FileError } from "./errno.js";
import { InvalidOptionError } from "./errors.js";
import { BLANK_STATUS, FileType, MOST_LINKS } from "./files/file-system.js";
import type { FileStatus, FileSystem, FolderEntry, OpenFile, OpenMode } from "./files/file-system.js";

const SEPARATOR = path.sep === "/" ? "/" : /[\\/]/;

/** To a program every absolute path starts with a slash, so on Windows `C:\a` is `/C:/a`. */
const toProgram = (real: string): string => (path.sep === "/" ? real : `/${real.replaceAll("\\", "/")}`);
const fromProgram = (name: string): string =>
  path.sep === "/" ? name : name.replace(/^\/(?=[a-z]:|\/\/)/i, "");

function errnoOf(error: unknown): number {
  if (error instanceof FileError) return error.errno;
  const name = (error as NodeJS.ErrnoException).code?.slice(1).toLowerCase() ?? "";
  return Object.hasOwn(Errno, name) ? Errno[name as keyof typeof Errno] : Errno.io;
}

function attempt<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new FileError(errnoOf(error));
  }
}

function realFolder(folder: string): string {
  try {
    const real = fs.realpathSync.native(folder);
    if (fs.statSync(real).isDirectory()) return real;
  } catch {
    // Worded below.
  }
  throw new InvalidOptionError(`cannot grant '${folder}': it is not a folder`);
}

interface Destination {
  /** Free of links and of "..". If the walk failed, this is how far it came. */
  real: string;
  errno?: number;
}

/** Walks as the system would. The last name need not exist. */
function walk(from: string, name: string, followsLast: boolean): Destination {
  let real = from;
  const ahead: string[] = [];
  function enter(route: string): void {
    const { root } = path.parse(route);
    if (root) real = path.resolve(real, root);
    ahead.push(...route.slice(root.length).split(SEPARATOR).reverse());
  }

  enter(fromProgram(name));
  try {
    for (let links = 0, step; (step = ahead.pop()) !== undefined;) {
      real = path.join(real, step);
      const isLast = ahead.length === 0;
      const found = fs.lstatSync(real, { throwIfNoEntry: !isLast });
      if (found?.isSymbolicLink() && (followsLast || !isLast)) {
        if (++links > MOST_LINKS) return { real, errno: Errno.loop };
        const target = fs.readlinkSync(real);
        real = path.dirname(real);
        enter(target);
      } else if (!isLast && !found?.isDirectory()) {
        return { real, errno: Errno.notdir };
      }
    }
    return { real };
  } catch (error) {
    return { real, errno: errnoOf(error) };
  }
}

function isWithin(folder: string, real: string): boolean {
  const route = path.relative(folder, real);
  return route.split(path.sep)[0] !== ".." && !path.isAbsolute(route);
}

function flagsOf({ read, write, append, create, exclusive, truncate }: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  // Opening a named pipe must not wait for its other end. Windows lacks both flags.
  const { O_NOFOLLOW = 0, O_NONBLOCK = 0 } = fs.constants;
  const access = !write ? O_RDONLY : read ? O_RDWR : O_WRONLY;
  const creation = (create ? O_CREAT : 0) | (create && exclusive ? O_EXCL : 0) | (truncate ? O_TRUNC : 0);
  return access | creation | (append ? O_APPEND : 0) | O_NOFOLLOW | O_NONBLOCK;
}

function typeOf(found: fs.BigIntStats | fs.Dirent): number {
  if (found.isSymbolicLink()) return FileType.link;
  return found.isDirectory() ? FileType.folder : found.isFile() ? FileType.regular : FileType.unknown;
}

function statusOf(found: fs.BigIntStats): FileStatus {
  return {
    type: typeOf(found),
    device: found.dev,
    inode: found.ino,
    links: Number(found.nlink),
    size: Number(found.size),
    accessed: found.atimeNs,
    modified: found.mtimeNs,
    changed: found.ctimeNs,
    mode: Number(found.mode) & 0o7777,
    user: Number(found.uid),
    group: Number(found.gid),
  };
}

function diskFile(fd: number): OpenFile {
  return {
    read: (target, position) => attempt(() => fs.readSync(fd, target, 0, target.length, position)),
    write: (bytes, position) => attempt(() => fs.writeSync(fd, bytes, 0, bytes.length, position)),
    size: () => attempt(() => fs.fstatSync(fd).size),
    status: () => attempt(() => statusOf(fs.fstatSync(fd, { bigint: true }))),
    resize: (size) => attempt(() => fs.ftruncateSync(fd, size)),
    sync: () => attempt(() => fs.fsyncSync(fd)),
    close: () => attempt(() => fs.closeSync(fd)),
  };
}

export class Disk implements FileSystem {
  private readonly granted: string[];

  /** Relative paths start at the first folder. With no folder, every path is refused. */
  constructor(folders: readonly string[]) {
    this.granted = folders.map(realFolder);
  }

  open(name: string, mode: OpenMode): OpenFile {
    const real = this.locate(name, !(mode.create && mode.exclusive));
    const fd = attempt(() => fs.openSync(real, flagsOf(mode)));
    const found = fs.fstatSync(fd);
    if (found.isFile()) return diskFile(fd);
    // Reading a device or a pipe could block the coordinator.
    fs.closeSync(fd);
    throw new FileError(found.isDirectory() ? Errno.isdir : Errno.notsup);
  }

  status(name: string, followsLink: boolean): FileStatus {
    const real = this.locate(name, followsLink, true);
    const status = attempt(() => statusOf(fs.lstatSync(real, { bigint: true })));
    const { type, device, inode } = status;
    return this.isGranted(real) ? status : { ...BLANK_STATUS, type, device, inode };
  }

  realPath(name: string): string {
    const real = this.locate(name, true, true);
    attempt(() => fs.lstatSync(real));
    return toProgram(real);
  }

  list(name: string): FolderEntry[] {
    const entries = attempt(() => fs.readdirSync(this.locate(name, true), { withFileTypes: true }));
    return entries.map((entry) => ({ name: entry.name, type: typeOf(entry) }));
  }

  remove(name: string): void {
    attempt(() => fs.unlinkSync(this.locate(name, false)));
  }

  makeFolder(name: string): void {
    attempt(() => fs.mkdirSync(this.locateEntry(name, Errno.exist)));
  }

  removeFolder(name: string): void {
    attempt(() => fs.rmdirSync(this.locateEntry(name, Errno.notcapable)));
  }

  rename(name: string, to: string): void {
    attempt(() =>
      fs.renameSync(this.locateEntry(name, Errno.notcapable), this.locateEntry(to, Errno.notcapable)),
    );
  }

  /** The target may be anywhere, since it is checked each time that the link is followed. */
  makeLink(name: string, target: string): void {
    attempt(() => fs.symlinkSync(fromProgram(target), this.locateEntry(name, Errno.exist)));
  }

  readLink(name: string): string {
    return attempt(() => fs.readlinkSync(this.locate(name, false)));
  }

  setMode(name: string, mode: number): void {
    attempt(() => fs.chmodSync(this.locate(name, true), mode));
  }

  setOwner(name: string, user: number, group: number): void {
    attempt(() => fs.chownSync(this.locate(name, true), user, group));
  }

  setTimes(name: string, accessed: bigint, modified: bigint): void {
    attempt(() => fs.utimesSync(this.locate(name, true), Number(accessed) / 1e9, Number(modified) / 1e9));
  }

  creationMask(): number {
    return process.umask();
  }

  private isGranted(real: string): boolean {
    return this.granted.some((folder) => isWithin(folder, real));
  }

  /** A granted folder's own entry belongs to the folder around it. */
  private locateEntry(name: string, errnoIfGranted: number): string {
    const real = this.locate(name.replace(/(?<=[^/])\/+$/, ""), false);
    if (this.granted.includes(real)) throw new FileError(errnoIfGranted);
    return real;
  }

  /** Outside, the answer is the same whether or not the file is there. */
  private locate(name: string, followsLast: boolean, mayBeAbove = false): string {
    const [start] = this.granted;
    if (start === undefined) throw new FileError(Errno.notcapable);
    const { real, errno } = walk(start, name, followsLast);
    const isAbove = mayBeAbove && this.granted.some((folder) => isWithin(real, folder));
    if (!isAbove && !this.isGranted(real)) throw new FileError(Errno.notcapable);
    if (errno !== undefined) throw new FileError(errno);
    return real;
  }
}
