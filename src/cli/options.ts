// The options that several commands share with each other and with .compopts files.

import { InvalidArgumentError, type Command } from "commander";

export interface CompilerFlags {
  fast?: boolean;
  set?: Record<string, string>;
  moduleDir?: string[];
  mainModule?: string;
}

/** As in chpl, a name without a value sets a bool. */
function addSetting(setting: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = "true"] = /^([^=\s]+)(?:=(.+))?$/s.exec(setting) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected name=value.");
  return { ...earlier, [name]: value };
}

export function addFolder(folder: string, earlier: string[] = []): string[] {
  return [...earlier, folder];
}

export function withCompilerFlags(command: Command): Command {
  return command
    .option("--fast", "drop run-time checks and optimize fully")
    .option("-s, --set <name=value>", "give a config its value at compile time", addSetting)
    .option("-M, --module-dir <dir>", "also look for modules in this folder", addFolder)
    .option("--main-module <name>", "the module that starts the program");
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Expected a whole number, 1 or more.");
  return Number(text);
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from 0 to ${most}.`);
  };
}

const UNITS = ["", "k", "m", "g"];

/** In bytes. The units are powers of 1024, however they are spelled. */
export function parseSize(text: string): number {
  const [, number, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$/.exec(text.toLowerCase()) ?? [];
  const size = Math.floor(Number(number) * 1024 ** UNITS.indexOf(unit));
  if (size >= 2 ** 20 && size <= 2 ** 32) return size;
  throw new InvalidArgumentError("Expected a size from 1M to 4G, such as 512M.");
}

/** Timers hold 31 bits of milliseconds. */
const LONGEST_TIMEOUT = 2_000_000;

export function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= LONGEST_TIMEOUT) return seconds;
  throw new InvalidArgumentError(`Expected a number of seconds above 0, at most ${LONGEST_TIMEOUT}.`);
}
