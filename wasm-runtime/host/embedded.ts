// The host that a library's own script carries. Only the half for the platform that it finds itself on is run.

import type { Library } from "./calls/api.js";
import type { AnyExports, AnyLoadOptions } from "./calls/library.js";

export async function load(
  base64: string,
  options: AnyLoadOptions | undefined,
  isNode: boolean,
): Promise<Library<AnyExports>> {
  const platform = await (isNode ? import("./node-library.js") : import("./browser/library.js"));
  const text = atob(base64);
  const wasm = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return platform.load(wasm, options);
}
