// What a place that holds files must offer: the disk under Node, or memory. Failures throw a FileError.

export interface OpenMode {
  read: boolean;
  write: boolean;
  append: boolean;
  create: boolean;
  exclusive: boolean;
  truncate: boolean;
}

export interface FileStatus {
  isFolder: boolean;
  size: number;
}

export interface OpenFile {
  /** Returns how many bytes were read: fewer than asked for only at the end. */
  read(target: Uint8Array, position: number): number;
  write(bytes: Uint8Array, position: number): number;
  size(): number;
  resize(size: number): void;
  sync(): void;
  close(): void;
}

export interface FileSystem {
  open(path: string, mode: OpenMode): OpenFile;
  status(path: string): FileStatus;
  remove(path: string): void;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  rename(path: string, to: string): void;
}
