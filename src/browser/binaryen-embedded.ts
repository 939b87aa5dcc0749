// Takes the place of binaryen-binary.ts in the script for bundlers, which carries Binaryen's WebAssembly inside it.

import { fromBase64 } from "../emit/base64.js";
import { binaryText } from "./binaryen-text.js";

let unpacked: Promise<ArrayBuffer> | undefined;

function unpack(): Promise<ArrayBuffer> {
  const packed = new Blob([fromBase64(binaryText) as Uint8Array<ArrayBuffer>]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export function loadBinaryenBinary(): Promise<ArrayBuffer> {
  return (unpacked ??= unpack());
}
