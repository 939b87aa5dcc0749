// What a place that holds files must offer: the disk under Node, or memory. Failures throw a FileError.

export interface OpenMode {
  read: boolean;
  write: boolean;
  append: boolean;
  create: boolean;
  exclusive: boolean;
  truncate: boolean;
}

/** WASI's numbers. */
export const FileType = { unknown: 0, folder: 3, regular: 4, link: 7 } as const;

/** A path that leads through more links than this is taken to be a loop. */
export const MOST_LINKS = 40;

export interface FileStatus {
  type: number;
  device: bigint;
  inode: bigint;
  links: number;
  size: number;
  /** The times are nanoseconds since 1970. */
  accessed: bigint;
  modified: bigint;
  changed: bigint;
  /** The permission bits. */
  mode: number;
  user: number;
  group: number;
}

export const BLANK_STATUS: Readonly<FileStatus> = {
  ...{ type: FileType.unknown, device: 0n, inode: 0n, links: 1, size: 0 },
  ...{ accessed: 0n, modified: 0n, changed: 0n, mode: 0, user: 0, group: 0 },
};

export interface FolderEntry {
  name: string;
  type: number;
}

export interface OpenFile {
  /** Returns how many bytes were read: fewer than asked for only at the end. */
  read(target: Uint8Array, position: number): number;
  write(bytes: Uint8Array, position: number): number;
  size(): number;
  status(): FileStatus;
  resize(size: number): void;
  sync(): void;
  close(): void;
}

export interface FileSystem {
  open(path: string, mode: OpenMode): OpenFile;
  status(path: string, followsLink: boolean): FileStatus;
  /** Absolute, with "/" between its names, and free of links and of "..". The file must exist. */
  realPath(path: string): string;
  list(path: string): FolderEntry[];
  remove(path: string): void;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  rename(path: string, to: string): void;
  makeLink(path: string, target: string): void;
  readLink(path: string): string;
  setMode(path: string, mode: number): void;
  /** An id of -1 is left as it is. */
  setOwner(path: string, user: number, group: number): void;
  setTimes(path: string, accessed: bigint, modified: bigint): void;
  /** The permission bits that new files lack. */
  creationMask(): number;
}
