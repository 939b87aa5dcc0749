// What WASI has no call for: real paths, permissions and owners. A module asks by `path_readlink` on a
// descriptor that no other host has open, so it needs no import that other hosts lack.
//
// A query is a word, its numbers and a path, with a space after all but the last. The answer is text too.

import { Errno, FileError } from "../errno.js";
import type { FileSystem } from "./file-system.js";

export const QUERY_DESCRIPTOR = 0x7fff_fff0;

/** They would let whoever runs the file act as its owner. */
const SET_ID_BITS = 0o6000;
const MODE_BITS = 0o7777;
const MASK_BITS = 0o777;

export class Queries {
  /** The program's own `umask`, once it has set one. The process's stays as it is. */
  private mask: number | undefined;

  constructor(private readonly system: FileSystem) {}

  answer(query: string): string {
    const [verb, ...words] = query.split(" ");
    function number(): number {
      const word = words.shift() ?? "";
      if (!/^-?\d{1,10}$/.test(word)) throw new FileError(Errno.inval);
      return Number(word);
    }
    function path(): string {
      if (words.join(" ") === "") throw new FileError(Errno.noent);
      return words.join(" ");
    }

    switch (verb) {
      case "realpath":
        return this.system.realPath(path());
      case "owner": {
        const followsLink = number() !== 0;
        const { mode, user, group } = this.system.status(path(), followsLink);
        return `${mode} ${user} ${group}`;
      }
      case "chmod": {
        const mode = number() & MODE_BITS;
        if (mode & SET_ID_BITS) throw new FileError(Errno.perm);
        this.system.setMode(path(), mode);
        return "";
      }
      case "chown": {
        const [user, group] = [number(), number()];
        this.system.setOwner(path(), user, group);
        return "";
      }
      case "umask": {
        const former = this.mask ?? this.system.creationMask();
        if (words.length > 0) this.mask = number() & MASK_BITS;
        return String(former);
      }
      default:
        throw new FileError(Errno.nosys);
    }
  }

  /** Runs `create`, and if that makes the file, gives it `mode` less the program's mask. */
  masking<T>(path: string, mode: number, create: () => T): T {
    if (this.mask === undefined || this.exists(path)) return create();
    const result = create();
    this.system.setMode(path, mode & ~this.mask);
    return result;
  }

  private exists(path: string): boolean {
    try {
      this.system.status(path, true);
      return true;
    } catch {
      return false;
    }
  }
}
