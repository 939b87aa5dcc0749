// One compilation in a browser, where the compiler and Binaryen are fetched on first use.

import type { BuildOptions, BuildResult, Source } from "../compile.js";
import { loadBinaryenBinary } from "./binaryen-binary.js";

const STACK_OVERFLOW = /call stack|too much recursion/i;

export async function buildSource(source: Source, options: BuildOptions): Promise<BuildResult> {
  const needsBinaryen = options.emit === "wasm" || options.emit === "wat";
  // A failed download is not the program's fault, so it must not become a diagnostic.
  const [compiler] = await Promise.all([import("../compile.js"), needsBinaryen && loadBinaryenBinary()]);
  try {
    return await compiler.build([source], options);
  } catch (error) {
    if (!(error instanceof Error && STACK_OVERFLOW.test(error.message))) throw error;
    const message = "this program is nested too deeply to compile on a browser's stack";
    return {
      diagnostics: [
        { severity: "error", code: "unsupported", message, file: source.file, line: 1, column: 1 },
      ],
    };
  }
}
