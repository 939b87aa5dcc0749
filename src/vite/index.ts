// A Vite plugin with which a .chpl file is imported as a library. It needs nothing of Vite's, so it types what it uses.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { renderDiagnostic } from "../diagnostics/render.js";
import { buildOptionsOf } from "../library-calls.js";
import { buildProgram } from "../node/build.js";
import { libraryFiles } from "../node/library-files.js";

export interface ChapelPluginOptions {
  /** Drops run-time checks and optimizes fully, as `--fast` does. */
  fast?: boolean;
  strict?: boolean;
  /** Chapel source text for the initializers of `config` declarations, by name. */
  configs?: Record<string, string>;
  /** More folders to find modules in, as with `-M`. */
  moduleFolders?: string[];
  /** Writes NAME.chpl.d.ts beside each imported file, where TypeScript finds it. */
  declarations?: boolean;
  /** With false, the servers do not send the headers that threads need. */
  isolate?: boolean;
}

interface PluginContext {
  addWatchFile(file: string): void;
  warn(message: string): void;
  error(error: {
    message: string;
    id: string;
    frame: string;
    loc: { file: string; line: number; column: number };
  }): never;
}

type Headers = Record<string, string>;

export interface ChapelPlugin {
  name: string;
  enforce: "pre";
  config(): {
    server: { headers: Headers };
    preview: { headers: Headers };
    worker: { plugins(): ChapelPlugin[] };
  };
  transform(code: string, id: string): Promise<{ code: string; map: { mappings: "" } } | undefined>;
}

const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** An unchanged file sets off no watcher. */
function writeIfChanged(file: string, text: string): void {
  if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
}

async function scriptFor(
  context: PluginContext,
  file: string,
  options: ChapelPluginOptions,
): Promise<string> {
  const { fast, strict, configs, moduleFolders } = options;
  // By relative names, so that a halt's message shows no folder of the machine that built it.
  const result = await buildProgram({
    input: { files: [path.relative(".", file)], moduleFolders },
    options: buildOptionsOf({ fast, strict, configs, library: true }),
  });
  const { wasm, diagnostics, texts } = result;
  for (const name of texts.keys()) context.addWatchFile(path.resolve(name));
  const report = diagnostics.map((each) => renderDiagnostic(each, (name) => texts.get(name))).join("");
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error || !wasm) {
    const { message = report, line = 1, column = 1 } = error ?? {};
    const id = path.resolve(error?.file ?? file);
    return context.error({ message, id, frame: report, loc: { file: id, line, column } });
  }
  if (report) context.warn(report);
  const { script, declarations } = libraryFiles(file, wasm, result);
  if (options.declarations) writeIfChanged(`${file}.d.ts`, declarations);
  return script;
}

export default function chapel(options: ChapelPluginOptions = {}): ChapelPlugin {
  const headers = options.isolate === false ? {} : ISOLATION;
  return {
    name: "chapel-wasm",
    enforce: "pre",
    // Vite builds workers apart, with plugins of their own.
    config: () => ({
      server: { headers },
      preview: { headers },
      worker: { plugins: () => [chapel(options)] },
    }),
    async transform(_code, id) {
      const [file = "", query = ""] = id.split("?");
      if (!file.endsWith(".chpl") || /(^|&)(raw|url)\b/.test(query)) return undefined;
      return {
        code: await scriptFor(this as unknown as PluginContext, file, options),
        map: { mappings: "" },
      };
    },
  };
}
