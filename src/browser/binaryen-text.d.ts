/** binaryen.wasm in gzip's format, as base64. Supplied by scripts/build/browser.js. */
export declare const binaryText: string;
