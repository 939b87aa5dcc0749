/** The files of examples/ in order of name, supplied by scripts/build/browser.js. */
export declare const exampleTexts: readonly string[];
