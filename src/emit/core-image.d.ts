// The compiled runtime core. scripts/build/core.js writes the module that this file describes.

import type { Signature } from "./binaryen.js";
import type { Target } from "./options.js";

export interface CoreFunction extends Signature {
  /** Its name inside the module. */
  readonly name: string;
  /** Positions in `segments` of the static data that it can reach. */
  readonly segments: readonly number[];
}

export interface CoreImage {
  /** The module without its data, in base 64. */
  readonly code: string;
  readonly memory: string;
  /** The first address past the core's static memory. */
  readonly staticEnd: number;
  readonly segments: readonly { readonly address: number; readonly bytes: string }[];
  /** By export name. */
  readonly functions: Readonly<Record<string, CoreFunction>>;
  /** Names inside the module of the exported globals, by export name. */
  readonly globals: Readonly<Record<string, string>>;
  /** Names inside the module of the functions that the program supplies, by import name. */
  readonly hooks: Readonly<Record<string, string>>;
}

export declare const coreImages: Readonly<Record<Target, CoreImage>>;
