/** worker.ts, bundled into one script by scripts/build/browser.js. */
export declare const workerText: string;
