// Writes a library's script. It holds the host and the module, since no other way of finding a file works under
// Node, in a plain page and in every bundler.

/** `host` defines the variable `host`; see scripts/build/loader.js. */
export function loaderOf(wasmInBase64: string, host: string): string {
  return `/** Starts the library's threads, and initializes its modules. */
export async function load(options) {
  const { versions, type, execPath } = globalThis.process ?? {};
  const isNode = versions?.node !== undefined && type !== "renderer";
  // Named by a variable, so that no bundler looks for it.
  const name = ["node", "module"].join(":");
  if (isNode) builtIn ??= (await import(/* webpackIgnore: true */ /* @vite-ignore */ name)).createRequire(execPath);
  return host.load(wasm, options, isNode);
}

let builtIn;
const wasm = "${wasmInBase64}";
${host}`;
}
