// Downloads Binaryen's own WebAssembly, once. The browser build of Binaryen's script asks here for it.

/** Set by scripts/build/browser.js. A compressed response does not tell its real length. */
declare const BINARYEN_SIZE: number;

let download: Promise<Uint8Array> | undefined;

async function fetchBinary(onProgress?: (share: number) => void): Promise<Uint8Array> {
  const url = new URL("./binaryen.wasm", import.meta.url);
  const failure = (why: string) => new Error(`cannot load the compiler's back end from ${url.href}: ${why}`);
  const response = await fetch(url).catch(() => Promise.reject(failure("the network failed")));
  if (!response.ok || !response.body) throw failure(`status ${response.status}`);

  const bytes = new Uint8Array(BINARYEN_SIZE);
  const reader = response.body.getReader();
  let size = 0;
  for (let chunk; (chunk = (await reader.read()).value); size += chunk.length) {
    if (size + chunk.length <= bytes.length) bytes.set(chunk, size);
    onProgress?.(Math.min((size + chunk.length) / bytes.length, 1));
  }
  if (size !== bytes.length) throw failure("it is not the file that came with this version");
  return bytes;
}

/** After a failure, the next call tries again. */
export function loadBinaryenBinary(onProgress?: (share: number) => void): Promise<Uint8Array> {
  return (download ??= fetchBinary(onProgress).catch((error: unknown) => {
    download = undefined;
    throw error;
  }));
}
